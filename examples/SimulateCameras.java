import java.util.Locale;
import java.util.SplittableRandom;

/** Prints a log of rare camera surveys of made-up drains, in the open sea. */
public final class SimulateCameras {
  private static final int PIPES = 600;
  private static final int FIRST_YEAR = 2001;
  private static final int LAST_YEAR = 2025;
  private static final double SURVEYED = 0.1;

  // By state, worst first: its name, the chance of wearing one state in a year, and the chances
  // that a camera reports one state worse and one better.
  private static final String[] STATES = {"collapsed", "poor", "fair", "good"};
  private static final double[] WEAR = {0, 0.08, 0.05, 0.04};
  private static final double[] TOO_BAD = {0, 0, 0.1, 0.12};
  private static final double[] TOO_GOOD = {0, 0.2, 0.15, 0};
  private static final int GOOD = STATES.length - 1;

  private SimulateCameras() {}

  public static void main(String[] args) {
    SplittableRandom random = new SplittableRandom(1);
    System.out.print("id,year,built,length,latitude,longitude,grade,work\n");
    for (int k = 1; k <= PIPES; k++) {
      int built = 1965 + random.nextInt(55);
      int state = GOOD;
      for (int year = built + 1; year < FIRST_YEAR; year++) {
        state -= random.nextDouble() < WEAR[state] ? 1 : 0;
        built = state == 0 ? year : built;
        state = state == 0 ? GOOD : state;
      }
      String place =
          String.format(
              Locale.ROOT,
              "%d,%.2f,%.4f,%.4f",
              built,
              0.5 + random.nextDouble(),
              20 + 0.001 * (k / 30),
              -30 + 0.001 * (k % 30));
      boolean seen = false;
      for (int year = Math.max(FIRST_YEAR, built + 1); year <= LAST_YEAR; year++) {
        state -= random.nextDouble() < WEAR[state] ? 1 : 0;
        if (state == 0 || random.nextDouble() < SURVEYED) {
          double luck = random.nextDouble();
          int grade = state + (luck < TOO_BAD[state] ? -1 : luck > 1 - TOO_GOOD[state] ? 1 : 0);
          String work = year == LAST_YEAR || grade > 1 ? "" : grade == 0 ? "replace" : "reline";
          System.out.print(
              "D" + k + "," + year + "," + place + "," + STATES[grade] + "," + work + "\n");
          state = work.isEmpty() ? state : GOOD;
          seen = true;
        }
      }
      if (!seen) {
        System.out.print("D" + k + "," + LAST_YEAR + "," + place + ",,\n");
      }
    }
  }
}
