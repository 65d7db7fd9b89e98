package dev.fmdp.cli.options;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.Timeline;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.forecast.Target;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The condition that a budget must reach, and by when. */
public final class TargetOptions {
  /** No forecast reaches an epoch of four digits, so such a number can only be a year. */
  private static final int FIRST_YEAR = 1000;

  @Option(
      names = "--target",
      paramLabel = "STATE=SHARE",
      description =
          "The most of the size that may be in this state or worse, such as poor=0.05 or poor=5%%.")
  @Nullable String target;

  @Option(
      names = "--by",
      paramLabel = "T",
      description = "The target's epoch, counted from 0; with a log, also its year.")
  @Nullable Integer by;

  /** Returns the target, if one was given. */
  public Optional<Target> in(Model model, Optional<Timeline> timeline) {
    if (target == null && by == null) {
      return Optional.empty();
    }
    if (target == null || by == null) {
      throw new InvalidInputException(
          "give --target and --by together, as in --target poor=0.05 --by 10");
    }
    int equals = target.lastIndexOf('=');
    double share = equals < 0 ? Double.NaN : share(target.substring(equals + 1).strip());
    if (!Double.isFinite(share)) {
      throw new InvalidInputException(
          "--target: expected a state and a share, such as poor=0.05; found "
              + Names.quote(target));
    }
    String name = target.substring(0, equals).strip();
    if (!model.states().contains(name)) {
      throw Names.unknown("state", name, model.states());
    }
    int epoch = by < FIRST_YEAR ? by : epochOf(by, timeline);
    return Optional.of(new Target(model.states().indexOf(name), share, epoch));
  }

  private static double share(String text) {
    return text.endsWith("%")
        ? Words.number(text.substring(0, text.length() - 1).strip()) / 100
        : Words.number(text);
  }

  /** Returns the first epoch in a year. */
  private static int epochOf(int year, Optional<Timeline> timeline) {
    Timeline times =
        timeline
            .filter(given -> given.startYear().isPresent())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "--by: "
                            + year
                            + " is too late for an epoch, and a year needs a log with years or"
                            + " dates; count epochs from 0, as in --by 10"));
    return IntStream.range(0, FIRST_YEAR)
        .filter(epoch -> times.label(epoch).split("[-.]", -1)[0].equals(Integer.toString(year)))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "--by: no epoch falls in "
                        + year
                        + "; they begin "
                        + times.label(0)
                        + ", "
                        + times.label(1)
                        + ", "
                        + times.label(2)));
  }
}
