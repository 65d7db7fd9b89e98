import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Prints one survey of a made-up grid of streets, in the open sea, as GeoJSON. */
public final class SimulateStreets {
  private static final int SIDE = 11;
  private static final double BLOCK_DEGREES = 0.001;

  // The mean years that a street stays good, and then fair.
  private static final double GOOD_YEARS = 18;
  private static final double FAIR_YEARS = 25;

  private SimulateStreets() {}

  public static void main(String[] args) {
    SplittableRandom random = new SplittableRandom(1);
    StringJoiner features =
        new StringJoiner(",\n", "{\"type\": \"FeatureCollection\", \"features\": [\n", "\n]}\n");
    for (int k = 0; k < 2 * SIDE * (SIDE - 1); k++) {
      int along = k / 2 % (SIDE - 1);
      int across = k / 2 / (SIDE - 1);
      int age = 1 + random.nextInt(45);
      double fair = -GOOD_YEARS * Math.log(random.nextDouble());
      double poor = fair - FAIR_YEARS * Math.log(random.nextDouble());
      int index = (age < fair ? 70 : age < poor ? 40 : 10) + random.nextInt(30);
      features.add(
          String.format(
              Locale.ROOT,
              "{\"type\": \"Feature\", \"properties\": {\"id\": \"T%03d\", \"year\": 2025,"
                  + " \"built\": %d, \"PCI\": %d}, \"geometry\": {\"type\": \"LineString\","
                  + " \"coordinates\": [%s, %s]}}",
              k + 1,
              2025 - age,
              index,
              k % 2 == 0 ? corner(along, across) : corner(across, along),
              k % 2 == 0 ? corner(along + 1, across) : corner(across, along + 1)));
    }
    System.out.print(features);
  }

  private static String corner(int east, int north) {
    return String.format(
        Locale.ROOT, "[%.4f, %.4f]", -30 + 1.8 * BLOCK_DEGREES * east, 20 + BLOCK_DEGREES * north);
  }
}
