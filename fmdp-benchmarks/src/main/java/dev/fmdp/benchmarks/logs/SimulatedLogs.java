package dev.fmdp.benchmarks.logs;

import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * A long log, drawn from a model whose epoch is a year.
 *
 * @param visits how often each component is visited
 * @param longestGap the years to a component's next visit are uniform from 1 to this
 * @param surveyDays the days of a year that visits fall on: along the line if they are yearly, and
 *     otherwise at random
 * @param workChance the chance that a visit is followed by the last option, the heaviest work
 */
record SimulatedLogs(Model model, int visits, int longestGap, int surveyDays, double workChance) {
  private static final int FIRST_YEAR = 1950;

  /** Reads a log from the file that a seed gives. */
  InspectionLog read(long seed) {
    return withFile(seed, this::read);
  }

  InspectionLog read(Path file) {
    return LogReader.of(Template.of(model))
        .withFormat(LogFormat.detected().withInterval("1y"))
        .read(file);
  }

  <T> T withFile(long seed, Function<Path, T> use) {
    try {
      Path file = Files.createTempFile("fmdp-simulated", ".csv");
      try {
        try (Writer out = Files.newBufferedWriter(file)) {
          write(out, seed);
        }
        return use.apply(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(Writer out, long seed) throws IOException {
    int size = model.size();
    Simulator simulator =
        Simulator.of(model.toBuilder().capacity(size).build(), model.bestState(), seed);
    SplittableRandom random = new SplittableRandom(seed).split();
    int[] due = random.ints(size, 0, longestGap).toArray();
    int[] made = new int[size];
    out.write("component,position,date,state,action\n");
    for (int year = 0; year < visits * longestGap; year++) {
      State state = simulator.state();
      int[] options = new int[size];
      for (int k = 0; k < size; k++) {
        if (due[k] == year && made[k]++ < visits) {
          List<Option> allowed = model.options(k, state.get(k));
          options[k] = random.nextDouble() < workChance ? allowed.size() - 1 : 0;
          long day = longestGap == 1 ? (long) surveyDays * k / size : random.nextInt(surveyDays);
          out.write(
              String.join(
                  ",",
                  "S" + k,
                  Double.toString(4.5 * k),
                  LocalDate.of(FIRST_YEAR + year, 5, 1).plusDays(day).toString(),
                  model.states().get(state.get(k)),
                  allowed.get(options[k]).action() + "\n"));
          due[k] += 1 + random.nextInt(longestGap);
        }
      }
      simulator.step(Action.of(options));
    }
  }
}
