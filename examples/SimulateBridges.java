import java.time.LocalDate;
import java.util.Locale;
import java.util.Random;

/** Prints bridges-simulated.csv: made-up bridges of many sizes, each inspected at its own times. */
public final class SimulateBridges {
  private static final int BRIDGES = 120;
  private static final long SEED = 1;
  private static final LocalDate FIRST_DAY = LocalDate.of(2008, 1, 1);
  private static final LocalDate LAST_DAY = LocalDate.of(2025, 12, 31);
  private static final String[] GRADES = {"poor", "fair", "good", "very good"};
  private static final int POOR = 0;
  private static final int FAIR = 1;
  private static final int GOOD = 2;
  private static final int BEST = 3;

  /** By state, the yearly rate at which a concrete bridge falls one grade. */
  private static final double[] RATES = {0, 0.07, 0.08, 0.15};

  private static final double STEEL_FACTOR = 1.6;
  private static final double CHANCE_OF_WORK = 0.3;
  private static final double CHANCE_THAT_REPAIR_HOLDS = 0.85;

  /** The stock lies in the open South Pacific, so that nobody takes it for a real one. */
  private static final double LATITUDE = -48.9;

  private static final double LONGITUDE = -123.4;

  private static final Random RANDOM = new Random(SEED);

  public static void main(String[] args) {
    System.out.print("bridge,material,area,latitude,longitude,date,condition,work\n");
    for (int k = 1; k <= BRIDGES; k++) {
      boolean steel = RANDOM.nextInt(3) == 0;
      String bridge =
          String.format(
              Locale.ROOT,
              "B%03d,%s,%.0f,%.4f,%.4f",
              k,
              steel ? "steel" : "concrete",
              200 * Math.exp(0.6 * RANDOM.nextGaussian()),
              LATITUDE + 0.2 * RANDOM.nextGaussian(),
              LONGITUDE + 0.4 * RANDOM.nextGaussian());
      printVisits(bridge, steel ? STEEL_FACTOR : 1);
    }
  }

  private static void printVisits(String bridge, double factor) {
    int state = FAIR + RANDOM.nextInt(3);
    LocalDate day = FIRST_DAY.plusDays(RANDOM.nextInt(730));
    while (!day.isAfter(LAST_DAY)) {
      int days = 300 + RANDOM.nextInt(900);
      LocalDate next = day.plusDays(days);
      // The work after the last visit is still to be planned.
      boolean works =
          state <= FAIR && !next.isAfter(LAST_DAY) && RANDOM.nextDouble() < CHANCE_OF_WORK;
      String work = !works ? "" : state == POOR ? "replace" : "repair";
      System.out.print(bridge + "," + day + "," + GRADES[state] + "," + work + "\n");
      if (works) {
        state = state == POOR ? BEST : RANDOM.nextDouble() < CHANCE_THAT_REPAIR_HOLDS ? GOOD : FAIR;
      }
      state = wear(state, factor, days / 365.25);
      day = next;
    }
  }

  /** Runs a continuous-time chain, whose stay in each state is exponential. */
  private static int wear(int from, double factor, double years) {
    int state = from;
    double left = years;
    while (state > POOR) {
      left += Math.log(1 - RANDOM.nextDouble()) / (factor * RATES[state]);
      if (left < 0) {
        break;
      }
      state--;
    }
    return state;
  }
}
