package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.InspectionLog;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** How old the grades are that a plan starts from. */
final class GradeAgeSummary {
  private final InspectionLog log;

  /** The components that have a grade, the most recently graded first. */
  private final List<Integer> graded;

  GradeAgeSummary(InspectionLog log) {
    this.log = log;
    graded =
        IntStream.range(0, log.size())
            .filter(k -> log.gradeAge(k).isPresent())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> log.gradeAge(k).orElseThrow()))
            .toList();
  }

  private int at(double share) {
    return graded.get((int) (share * (graded.size() - 1)));
  }

  private double age(double share) {
    return log.gradeAge(at(share)).orElseThrow();
  }

  private String time(double share) {
    return log.lastGraded(at(share)).orElseThrow();
  }

  String newest() {
    return time(0);
  }

  Json json() {
    return new Json()
        .put("newest", time(0))
        .put("oldest", time(1))
        .put("medianEpochs", age(0.5))
        .put("mostEpochs", age(1));
  }

  void addTo(Text text) {
    text.heading("Age of the grades");
    if (age(1) == 0) {
      text.line("Every component's newest grade is from " + time(0) + ".");
      return;
    }
    text.line(
        "Each component's newest grade is taken as its state now, in "
            + log.timeline().label(0)
            + ". Half are from "
            + time(0.5)
            + " or later, and the oldest is from "
            + time(1)
            + ", which is "
            + Words.plain(Math.rint(10 * age(1)) / 10)
            + (Math.rint(10 * age(1)) == 10 ? " epoch" : " epochs")
            + " ago.");
  }
}
