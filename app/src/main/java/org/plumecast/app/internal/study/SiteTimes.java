package org.plumecast.app.internal.study;

import java.time.LocalDate;
import java.util.List;
import org.plumecast.app.internal.site.BareNumbers;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.simulator.internal.text.Decimals;
import org.plumecast.simulator.internal.text.Refusal;

/** Checks an output's times against a site, in the site's own terms. */
final class SiteTimes {

    private SiteTimes() {}

    /** @param times in s, as read from the entry */
    static void check(SiteFile site, List<Double> times, Entry given) {
        double last = times.stream().max(Double::compare).orElse(0.0);
        Refusal.unless(
                last <= 0
                        || last >= BareNumbers.LEAST_TIME
                        || given.writtenUnit("s").isPresent()
                        || given.holdsDate(),
                "a bare time is in seconds; write its unit, as in " + Decimals.brief(last) + " y");
        double end = site.site().end();
        for (double time : times) {
            if (time < 0 || time > end) {
                throw new Refusal(moment(site, time) + " lies outside the run, which goes from " + moment(site, 0)
                        + " to the site's end, " + moment(site, end));
            }
        }
    }

    private static String moment(SiteFile site, double time) {
        return site.conventions().dateOf(time).map(LocalDate::toString).orElse(Quantities.duration(time));
    }
}
