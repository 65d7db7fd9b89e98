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
 * @param template what the log is read with; if it has several types, the log names them
 * @param ends in a network, each component's nodes, which take the place of its position
 * @param visits how often each component is visited
 * @param longestGap the years to a component's next visit are uniform from 1 to this
 * @param surveyDays the days of a year that visits fall on: along the line if they are yearly, and
 *     otherwise at random
 * @param workChance the chance that a visit is followed by the last option, the heaviest work
 */
record SimulatedLogs(
    Model model,
    Template template,
    List<Ends> ends,
    int visits,
    int longestGap,
    int surveyDays,
    double workChance) {
  private static final int FIRST_YEAR = 1950;

  /** The numbers of the two nodes that a component joins. */
  record Ends(int from, int to) {
    boolean meets(Ends other) {
      return from == other.from || from == other.to || to == other.from || to == other.to;
    }
  }

  /** A log of a line. */
  SimulatedLogs(Model model, int visits, int longestGap, int surveyDays, double workChance) {
    this(model, Template.of(model), List.of(), visits, longestGap, surveyDays, workChance);
  }

  /** Reads a log from the file that a seed gives. */
  InspectionLog read(long seed) {
    return withFile(seed, this::read);
  }

  InspectionLog read(Path file) {
    LogFormat format = LogFormat.detected().withInterval("1y");
    return LogReader.of(template)
        .withFormat(ends.isEmpty() ? format : format.withNodeColumns("from", "to"))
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
    boolean typed = template.types().size() > 1;
    out.write(
        "component,"
            + (typed ? "type," : "")
            + (ends.isEmpty() ? "position" : "from,to")
            + ",date,state,action\n");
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
                  "S" + k + (typed ? "," + model.type(k).name() : ""),
                  ends.isEmpty()
                      ? Double.toString(4.5 * k)
                      : ends.get(k).from + "," + ends.get(k).to,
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
