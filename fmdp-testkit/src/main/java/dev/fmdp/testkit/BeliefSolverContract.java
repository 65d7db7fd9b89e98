package dev.fmdp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fmdp.hidden.BeliefPolicyFiles;
import dev.fmdp.hidden.BeliefSolution;
import dev.fmdp.hidden.BeliefSolver;
import dev.fmdp.hidden.BeliefSolvers;
import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.oracle.HiddenBruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Workers;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The tests that every {@link BeliefSolver} must pass. Extend it, as with {@link SolverContract}.
 */
public abstract class BeliefSolverContract {
  private static final double ROUNDING = 1e-7;

  /** Creates the test. */
  protected BeliefSolverContract() {}

  /** Returns the solver under test, which must also be listed in {@code META-INF/services}. */
  protected abstract BeliefSolver solver();

  /** Returns the models to solve, which {@link HiddenBruteForce} must be able to list. */
  protected List<Model> models() {
    return LongStream.range(0, 10).mapToObj(RandomModels::hidden).toList();
  }

  private List<HiddenModel> supported() {
    return models().stream()
        .map(HiddenModel::of)
        .filter(model -> solver().supports().containsAll(model.seen().features()))
        .toList();
  }

  private static double cost(BeliefSolution solution) {
    HiddenModel model = solution.model();
    return HiddenBruteForce.of(model.model())
        .costOf(
            (beliefs, epoch) ->
                model.names(solution.policy().recommend(Beliefs.of(beliefs), epoch)));
  }

  private static void assertSound(BeliefSolution solution) {
    HiddenBruteForce oracle = HiddenBruteForce.of(solution.model().model());
    double best = oracle.optimalCost();
    assertTrue(cost(solution) >= best * (1 - ROUNDING), "no policy beats the optimum");
    assertTrue(
        solution.lowerBound().orElse(0) <= (best + oracle.tail()) * (1 + ROUNDING),
        "the bound is above the optimum");
  }

  /** The command line can find it, and it takes only the settings that it declares. */
  @Test
  public void isRegisteredAndDeclaresItsSettings() {
    assertEquals(solver().getClass(), BeliefSolvers.byId(solver().id()).getClass());
    HiddenModel model = supported().get(0);
    assertThrows(
        InvalidInputException.class,
        () -> solver().solve(model, model.request().with("noSuchSetting", 1)));
  }

  /** After every history its action is allowed, and any bound is true. */
  @Test
  public void actsLegallyAndGivesTrueBounds() {
    for (HiddenModel model : supported()) {
      assertSound(solver().solve(model, model.request()));
    }
  }

  /** It gives the same on one thread and on several, and its policy file keeps that. */
  @Test
  public void isRepeatableAndSavedUnchanged(@TempDir Path folder) {
    Path file = folder.resolve("policy.json");
    for (HiddenModel model : supported()) {
      BeliefSolution one = solver().solve(model, model.request().withWorkers(Workers.of(1)));
      BeliefPolicyFiles.write(
          solver().solve(model, model.request().withWorkers(Workers.of(3))), file);
      BeliefSolution read = BeliefPolicyFiles.read(file).orElseThrow();
      assertEquals(model.model(), read.model().model());
      assertEquals(one.lowerBound(), read.lowerBound());
      assertEquals(cost(one), cost(read));
    }
  }

  /** Cancelled from the start, it still gives a legal policy and no false bound. */
  @Test
  public void survivesCancellation() {
    Monitor cancelled =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };
    for (HiddenModel model : supported()) {
      assertSound(solver().solve(model, model.request().withMonitor(cancelled)));
    }
  }
}
