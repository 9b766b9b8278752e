package org.plumecast.app.internal.site;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.plumecast.app.internal.yaml.Conventions;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.deck.Deck;
import org.plumecast.simulator.internal.deck.Reading;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteDeck;
import org.plumecast.simulator.internal.site.SiteNumber;

/**
 * A site that has been read and found sound.
 *
 * @param units in which the file writes its numbers, by their names in {@link SiteNumber}; none for a bare number
 * @param files all that were read; none but a wells' file for a site that stands in a study
 * @param warnings each with its file and line; those of a site that stands in a study are the study's
 */
public record SiteFile(
        Site site,
        Model model,
        Conventions conventions,
        Map<String, Unit> units,
        List<Path> files,
        List<String> warnings) {
    /** The unit in which to show one of the site's numbers. */
    public Unit unitOf(SiteNumber number) {
        return units.getOrDefault(
                number.name(), number.unit().equals("m") ? conventions.length() : Unit.si(number.unit()));
    }

    /** The site as a run that records itself needs it. */
    public Deck deck(Model ofSite, List<String> description) {
        return SiteDeck.toRun(site, ofSite, new Reading(files, warnings, description, false, false, false));
    }
}
