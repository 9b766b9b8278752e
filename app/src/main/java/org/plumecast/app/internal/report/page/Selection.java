package org.plumecast.app.internal.report.page;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks from numbers and rows, so that a page stays small. */
public final class Selection {
    private Selection() {}

    public static DoubleStream finite(double[]... arrays) {
        return Stream.of(arrays).flatMapToDouble(DoubleStream::of).filter(Double::isFinite);
    }

    /** The least and greatest of the values above zero. */
    public static DoubleSummaryStatistics positive(double[]... arrays) {
        return finite(arrays).filter(value -> value > 0).summaryStatistics();
    }

    /** Evenly spaced indices below the size, with the last among them. */
    public static int[] spread(int size, int most) {
        int count = Math.min(size, most);
        return IntStream.range(0, count)
                .map(i -> count == 1 ? size - 1 : (int) Math.round((double) i * (size - 1) / (count - 1)))
                .toArray();
    }

    public static <T> List<T> spread(List<T> items, int most) {
        return IntStream.of(spread(items.size(), most)).mapToObj(items::get).toList();
    }

    public static <T> List<T> first(List<T> items, int most) {
        return items.subList(0, Math.min(most, items.size()));
    }

    public static <T> T last(List<T> items) {
        return items.get(items.size() - 1);
    }
}
