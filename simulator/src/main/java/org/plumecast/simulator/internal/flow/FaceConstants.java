package org.plumecast.simulator.internal.flow;

import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Weighting;
import org.plumecast.simulator.internal.rock.Rock;

/**
 * What stays fixed at a face throughout a run.
 *
 * @param firstShare of the first element in a value interpolated to the face
 * @param areaOverDistance m
 * @param gravityHead gravity times the depth of the second element below the first, m2/s2
 * @param firstTransmissibility permeability times area over distance, for flow out of the first element, m3
 * @param harmonicMobility whether the face takes the harmonic mean of mobility times permeability
 * @param mobilityShare otherwise, that of the upstream element in the mobility
 * @param enthalpyShare that of the upstream element in the enthalpy carried
 * @param meanDensity whether a phase flows at the mean density of both sides, and not at the upstream one
 */
record FaceConstants(
        double firstShare,
        double areaOverDistance,
        double gravityHead,
        double firstTransmissibility,
        double secondTransmissibility,
        boolean harmonicMobility,
        double mobilityShare,
        double enthalpyShare,
        boolean meanDensity,
        double dispersivityOverDistance) {
    static FaceConstants of(Connection connection, Model model) {
        Weighting weighting = model.physics().weighting();
        double distance = connection.firstDistance() + connection.secondDistance();
        double share = connection.secondDistance() / distance;
        double areaOverDistance = connection.area() / distance;
        double first = model.permeability(connection.first(), connection.axis());
        double second = model.permeability(connection.second(), connection.axis());
        boolean harmonicMobility = weighting.mobility() == Weighting.FaceMobility.HARMONIC;
        boolean harmonicPermeability =
                weighting.permeability() == Weighting.FacePermeability.HARMONIC && !harmonicMobility;
        // An element whose centre lies on the face offers no resistance, whatever the weighting.
        if (share == 0 || share == 1 || harmonicPermeability) {
            first = HarmonicMean.of(share, first, second);
            second = first;
        }
        double dispersivity = HarmonicMean.of(
                share,
                model.rockOf(connection.first()).get(Rock.Property.DISPERSIVITY),
                model.rockOf(connection.second()).get(Rock.Property.DISPERSIVITY));
        return new FaceConstants(
                share,
                areaOverDistance,
                model.physics().gravity() * connection.cosine() * distance,
                first * areaOverDistance,
                second * areaOverDistance,
                harmonicMobility,
                weighting.mobility() == Weighting.FaceMobility.MEAN ? 0.5 : weighting.upstreamShare(),
                weighting.upstreamShare(),
                weighting.meanDensity(),
                dispersivity / distance);
    }

    double transmissibility(boolean ofSecond) {
        return ofSecond ? secondTransmissibility : firstTransmissibility;
    }

    double share(boolean ofSecond) {
        return ofSecond ? 1 - firstShare : firstShare;
    }

    /** A value at the face, on the straight line between the two elements' values. */
    double interpolate(double first, double second) {
        return firstShare * first + (1 - firstShare) * second;
    }
}
