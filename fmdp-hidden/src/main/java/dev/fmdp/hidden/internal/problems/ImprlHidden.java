package dev.fmdp.hidden.internal.problems;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problem;
import dev.fmdp.solvers.problems.PublishedScore;
import dev.fmdp.solvers.problems.SuiteEntry;
import dev.fmdp.solvers.problems.internal.Resources;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The k-out-of-n systems of omniscientoctopus/imprl and prateekbhustali/imprl (Apache-2.0), with
 * their noisy, paid inspection.
 */
public final class ImprlHidden implements Problem {
  private static final String SOURCES = "omniscientoctopus/imprl and prateekbhustali/imprl";

  private static final Setting<Integer> NEEDS =
      Setting.ofInt("needs", 4, 1, 5, "k, how many components must work");

  /** For five components and k from 1: the best of seven deep RL methods, and its half-width. */
  private static final double[][] DEEP_RL = {
    {285.6, 8}, {732.6, 14}, {1578.2, 15}, {3384.1, 33}, {12509.9, 67}
  };

  /** For four components and k from 1: the most that SARSOP's policy costs. */
  private static final double[] SARSOP = {51.825, 141.758, 309.061, 755.521};

  @Override
  public String id() {
    return "imprl-hidden";
  }

  @Override
  public String description() {
    return "the k-out-of-4 and k-out-of-5 systems of " + SOURCES + ", with hidden states";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(NEEDS);
  }

  @Override
  public int defaultSize() {
    return DEEP_RL.length;
  }

  @Override
  public List<SuiteEntry> suiteEntries() {
    return Stream.of(SARSOP.length, DEEP_RL.length)
        .flatMap(
            size ->
                IntStream.rangeClosed(1, size)
                    .mapToObj(
                        k ->
                            SuiteEntry.of(id(), id() + "-" + k + "-of-" + size, size)
                                .with(NEEDS.key(), k)))
        .toList();
  }

  @Override
  public Instance instance(int components, Settings settings) {
    if (components != SARSOP.length && components != DEEP_RL.length) {
      throw new InvalidInputException(id() + " has 4 or 5 components, not " + components);
    }
    String file = "imprl-" + components + ".json";
    Model series = ModelFiles.parse(Resources.text(ImprlHidden.class, file), file);
    int needs = settings.get(NEEDS);
    return Instance.of(
            series.toBuilder()
                .systemFailure(
                    SystemFailure.of(needs, series.terms().systemFailure().orElseThrow().cost()))
                .build())
        .withCredit("The model is from " + SOURCES + " (Apache-2.0).")
        .withPublishedScore(
            components == SARSOP.length
                ? PublishedScore.of("SARSOP", SARSOP[needs - 1], "prateekbhustali/imprl")
                    .withNote("a bound above its policy's cost, after 180 s")
                : PublishedScore.of(
                        "best of seven deep RL methods",
                        DEEP_RL[needs - 1][0],
                        "omniscientoctopus/optimality-of-decentralization")
                    .withHalfWidth(DEEP_RL[needs - 1][1])
                    .withNote("the least of 260 noisy evaluations, so it flatters"));
  }
}
