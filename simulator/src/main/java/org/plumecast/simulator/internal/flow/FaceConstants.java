package org.plumecast.simulator.internal.flow;

import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Weighting;
import org.plumecast.simulator.internal.model.Weighting.FaceMobility;
import org.plumecast.simulator.internal.model.Weighting.FacePermeability;
import org.plumecast.simulator.internal.rock.Rock;

/**
 * What stays fixed at a face throughout a run.
 *
 * @param firstShare of the first element in a value interpolated to the face
 * @param opening area over distance, m
 * @param fall gravity times the depth of the second element below the first, m2/s2
 * @param fromFirst permeability times the opening, for flow out of the first element
 * @param upstreamShare of mobility; NaN for the harmonic mean of mobility times permeability
 * @param enthalpyShare that of the upstream element in the enthalpy carried
 * @param dispersion dispersivity over distance
 */
record FaceConstants(
        double firstShare,
        double opening,
        double fall,
        double fromFirst,
        double fromSecond,
        double upstreamShare,
        double enthalpyShare,
        boolean meanDensity,
        double dispersion) {
    static FaceConstants of(Connection connection, Model model) {
        Weighting weighting = model.physics().weighting();
        Rock firstRock = model.rockOf(connection.first());
        Rock secondRock = model.rockOf(connection.second());
        double distance = connection.firstDistance() + connection.secondDistance();
        double share = connection.secondDistance() / distance;
        double opening = connection.area() / distance;
        double first = model.permeability(connection.first(), connection.axis());
        double second = model.permeability(connection.second(), connection.axis());
        boolean harmonicProduct = weighting.mobility() == FaceMobility.HARMONIC;
        // An element whose centre lies on the face offers no resistance, whatever the weighting.
        if (share == 0 || share == 1 || (weighting.permeability() == FacePermeability.HARMONIC && !harmonicProduct)) {
            first = harmonic(share, first, second);
            second = first;
        }
        double mobilityShare = weighting.mobility() == FaceMobility.MEAN ? 0.5 : weighting.upstreamShare();
        return new FaceConstants(
                share,
                opening,
                model.physics().gravity() * connection.cosine() * distance,
                first * opening,
                second * opening,
                harmonicProduct ? Double.NaN : mobilityShare,
                weighting.upstreamShare(),
                weighting.meanDensity(),
                harmonic(share, firstRock.get(Rock.Property.DISPERSIVITY), secondRock.get(Rock.Property.DISPERSIVITY))
                        / distance);
    }

    /** The mean of two conductances in series. The nearer element has the larger share, and the lesser say. */
    static double harmonic(double firstShare, double first, double second) {
        if (firstShare == 0 || firstShare == 1) {
            return firstShare == 0 ? first : second;
        }
        return first > 0 && second > 0 ? first * second / (firstShare * first + (1 - firstShare) * second) : 0;
    }

    /** The derivative of such a mean by one of its arguments, given the other element's share. */
    static double harmonicSlope(double otherShare, double mean, double own) {
        if (otherShare == 0 || otherShare == 1) {
            return otherShare;
        }
        double ratio = mean > 0 ? mean / own : 0;
        return otherShare * ratio * ratio;
    }
}
