import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Random;

/** Turns the first run of an exported outputs.parquet (run,output,time,value) into a synthetic laboratory's table. */
public final class Laboratory {
    private static final long SEED = 1;
    private static final double FACTOR = 1.4;
    private static final double DETECTION_LIMIT = 0.5;
    private static final double HEAD_ERROR = 0.02;
    private static final LocalDate START = LocalDate.of(1985, 1, 1);

    private Laboratory() {}

    public static void main(String[] arguments) {
        Random random = new Random(SEED);
        System.out.print("# Synthetic results: nothing here was measured\nwell,date,analyte,value,unit\n");
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                .lines()
                .filter(row -> row.startsWith("0,MW-"))
                .forEach(row -> {
                    String[] cells = row.split("[, ]");
                    LocalDate date = START.plusDays(Math.round(Double.parseDouble(cells[3]) / 86_400));
                    System.out.print(cells[1] + "," + date + ","
                            + result(cells[2], Double.parseDouble(cells[4]), random.nextGaussian()) + "\n");
                });
    }

    private static String result(String analyte, double exact, double noise) {
        if (analyte.equals("head")) {
            return String.format(Locale.ROOT, "groundwater elevation,%.2f,m", exact + HEAD_ERROR * noise);
        }
        double measured = (exact + DETECTION_LIMIT) * Math.pow(FACTOR, noise) - DETECTION_LIMIT;
        String value = String.format(Locale.ROOT, measured < 100 ? "%.1f" : "%.0f", measured);
        return analyte + "," + (measured < DETECTION_LIMIT ? "<" + DETECTION_LIMIT : value) + ",ug/L";
    }
}
