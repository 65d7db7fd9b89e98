import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Prints road-simulated.csv: yearly surveys of a road that is maintained without a plan. */
public final class SimulateLog {
  private static final int FIRST_YEAR = 2006;
  private static final int LAST_YEAR = 2025;
  private static final long SEED = 1;
  private static final List<String> GRADES = List.of("C", "B", "A");
  private static final double CHANCE_OF_WORK = 0.2;
  private static final double CHANCE_OF_NO_SURVEY = 0.01;

  public static void main(String[] args) {
    Model today = ModelFiles.read(Path.of(args[0]));
    // The work of the past was done before there was a budget.
    Model road = today.toBuilder().terms(today.terms().withoutBudget()).build();
    Simulator simulator = Simulator.of(road, road.bestState(), SEED);
    Random random = new Random(SEED);
    System.out.print("section,year,grade,action,length\n");
    for (int year = FIRST_YEAR; year <= LAST_YEAR; year++) {
      State state = simulator.state();
      // The last survey's work is still to be planned.
      boolean past = year < LAST_YEAR;
      Action work = past ? haphazardWork(road, state, random) : Action.none(road.size());
      List<String> names = road.actionNames(state, work);
      for (int k = 0; k < road.size(); k++) {
        boolean missed = past && !work.acts(k) && random.nextDouble() < CHANCE_OF_NO_SURVEY;
        String grade = missed ? "not surveyed" : GRADES.get(state.get(k));
        String action = work.acts(k) ? names.get(k) : "";
        double length = road.components().get(k).costScale();
        System.out.printf(Locale.ROOT, "S%02d,%d,%s,%s,%.1f\n", k + 1, year, grade, action, length);
      }
      simulator.step(work);
    }
  }

  private static Action haphazardWork(Model road, State state, Random random) {
    int[] options = new int[road.size()];
    int used = 0;
    for (int k = 0; k < options.length && used < road.capacity(); k++) {
      if (road.options(k, state.get(k)).size() > 1 && random.nextDouble() < CHANCE_OF_WORK) {
        options[k] = 1;
        used++;
      }
    }
    return Action.of(options);
  }
}
