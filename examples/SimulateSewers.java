import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Prints sewer-simulated.csv: a made-up tree of sewer pipes, in which failures spread. */
public final class SimulateSewers {
  private static final int PIPES = 100;
  private static final long SEED = 1;
  private static final int FIRST_YEAR = 2006;
  private static final int LAST_YEAR = 2025;

  /** Sewers are graded from 1, the best. Here a state is its grade. */
  private static final int GOOD = 1;

  private static final int FAIR = 2;
  private static final int POOR = 3;
  private static final int FAILED = 4;

  /** By grade, the yearly rate at which a pipe falls one grade among good neighbours. */
  private static final double[] RATES = {0, 0.07, 0.08, 0.09, 0};

  /** What each failed neighbour multiplies that rate by, and how many of them count. */
  private static final double FACTOR = 2.5;

  private static final int MOST_COUNTED = 2;

  /** A new pipe drains into one of this many of the newest manholes, which makes long branches. */
  private static final int REACH = 4;

  private static final double CHANCE_OF_RELINING = 0.1;
  private static final double CHANCE_OF_REPLACING = 0.2;
  private static final double CHANCE_OF_NO_SURVEY = 0.02;

  private static final Random RANDOM = new Random(SEED);

  private record Pipe(int upstream, int downstream, long length) {
    boolean meets(Pipe other) {
      return downstream == other.downstream
          || downstream == other.upstream
          || upstream == other.downstream;
    }
  }

  public static void main(String[] args) {
    List<Pipe> pipes = new ArrayList<>();
    for (int manhole = 2; manhole <= PIPES + 1; manhole++) {
      int downstream = manhole - 1 - RANDOM.nextInt(Math.min(REACH, manhole - 1));
      pipes.add(new Pipe(manhole, downstream, 30 + RANDOM.nextInt(61)));
    }
    int[] grades = new int[PIPES];
    for (int k = 0; k < PIPES; k++) {
      grades[k] = GOOD + RANDOM.nextInt(FAILED);
    }
    System.out.print("pipe,upstream_mh,downstream_mh,length,year,grade,work\n");
    for (int year = FIRST_YEAR; year <= LAST_YEAR; year++) {
      for (int k = 0; k < PIPES; k++) {
        grades[k] = survey(k, pipes.get(k), year, grades[k]);
      }
      grades = wear(pipes, grades);
    }
  }

  /** Prints a row, and returns the grade after any work. */
  private static int survey(int k, Pipe pipe, int year, int grade) {
    // The last survey's work is still to be planned.
    boolean past = year < LAST_YEAR;
    boolean missed = past && RANDOM.nextDouble() < CHANCE_OF_NO_SURVEY;
    double chance = grade == FAILED ? CHANCE_OF_REPLACING : CHANCE_OF_RELINING;
    boolean works = past && !missed && grade > FAIR && RANDOM.nextDouble() < chance;
    System.out.printf(
        Locale.ROOT,
        "P%03d,MH%03d,MH%03d,%d,%d,%s,%s\n",
        k + 1,
        pipe.upstream,
        pipe.downstream,
        pipe.length,
        year,
        missed ? "" : grade,
        !works ? "" : grade == POOR ? "reline" : "replace");
    return works ? GOOD : grade;
  }

  private static int[] wear(List<Pipe> pipes, int[] grades) {
    int[] next = grades.clone();
    for (int k = 0; k < PIPES; k++) {
      int failed = 0;
      for (int other = 0; other < PIPES; other++) {
        if (other != k && grades[other] == FAILED && pipes.get(k).meets(pipes.get(other))) {
          failed++;
        }
      }
      double rate = RATES[grades[k]] * Math.pow(FACTOR, Math.min(failed, MOST_COUNTED));
      next[k] += RANDOM.nextDouble() < 1 - Math.exp(-rate) ? 1 : 0;
    }
    return next;
  }
}
