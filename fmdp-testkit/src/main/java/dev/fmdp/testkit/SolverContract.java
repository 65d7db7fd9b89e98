package dev.fmdp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fmdp.model.Component;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.Version;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Provenance;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.UnsupportedModelException;
import dev.fmdp.solvers.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What every {@link Solver} must do, checked against brute force on small models.
 *
 * <pre>{@code
 * class RolloutTest extends SolverContract {
 *   protected Solver solver() {
 *     return new Rollout();
 *   }
 * }
 * }</pre>
 */
public abstract class SolverContract {
  /** Creates the test. */
  protected SolverContract() {}

  /** Returns the solver under test, which must also be listed in {@code META-INF/services}. */
  protected abstract Solver solver();

  /** Returns the settings to solve with; the solver's defaults, unless overridden. */
  protected Settings settings() {
    return Settings.defaults();
  }

  /**
   * Returns the models to solve, of a few hundred states at most. They include one component, short
   * rings, gaps, several actions, no capacity, tiny and huge costs, and discounts of 0 and 0.99.
   * One that the solver does not support must be refused, and is solved without its neighbour wear
   * and set-ups instead.
   */
  protected List<Model> models() {
    Model ring = Scenario.LINGERING_RING.model(4);
    Model mixed = RandomModels.mixed(1, 3, 4);
    Model.Builder line = mixed.toBuilder().layout(Layout.LINE);
    List<Model> models =
        new ArrayList<>(
            List.of(
                ring,
                mixed,
                line.component(new Component("apart", mixed.type(0), 1.5, true)).build(),
                Scenario.SMALL_RING.model(1),
                Scenario.CASCADE.model(3),
                ring.toBuilder().capacity(0).build(),
                ring.toBuilder().capacity(1).discount(0.99).build(),
                mixed.toBuilder().discount(0).build(),
                RandomModels.scaled(mixed, 1e-6),
                RandomModels.scaled(ring, 1e9)));
    IntStream.range(0, 6).forEach(seed -> models.add(RandomModels.arbitrary(seed, 100)));
    return models;
  }

  /** The command line can find it, and it takes only the settings that it declares. */
  @Test
  public void isRegisteredAndDeclaresItsSettings() {
    assertEquals(solver().getClass(), Solvers.byId(solver().id()).getClass());
    SolveRequest request = requests().get(0);
    assertThrows(
        InvalidInputException.class,
        () -> solver().solve(request.with("noSuchSetting", 1)),
        "a setting that is not declared must be refused");
    // A solver that hands the work to another may name that one, with its settings.
    Provenance made = solver().solve(request).provenance();
    Settings given = made.solver().equals(solver().id()) ? settings() : made.settings();
    assertEquals(
        new Provenance(
            made.solver(),
            given.resolve(Solvers.byId(made.solver())),
            request.seed(),
            request.start(),
            Version.current()),
        made);
  }

  /** In every state the action is allowed and within its limits, and any bound is true. */
  @Test
  public void actsLegallyAndGivesTrueBounds() {
    for (SolveRequest request : requests()) {
      Solution solution = solver().solve(request);
      assertTrue(solution.stopReason() != StopReason.CANCELLED, "nothing cancelled the solve");
      new SolutionChecks(request).assertSound(solution);
    }
  }

  /**
   * The terms after model format 1 that it supports, alone and in combination, leave it legal and
   * its bounds true, also when cancelled. With them it is still repeatable, and saved unchanged.
   */
  @Test
  public void handlesTheNewerTermsThatItSupports(@TempDir Path folder) {
    Path file = folder.resolve("policy.json");
    for (SolveRequest request : requests(NewerModels.supportedBy(solver()))) {
      SolutionChecks checks = new SolutionChecks(request);
      Countdown never = new Countdown(Integer.MAX_VALUE);
      Solution solution = solver().solve(request.withWorkers(Workers.of(1)).withMonitor(never));
      checks.assertSound(solution);
      PolicyFiles.write(solver().solve(request.withWorkers(Workers.of(3))), file);
      checks.assertSame(solution, PolicyFiles.read(file));
      checks.assertSound(solver().solve(request.withMonitor(new Countdown(never.asked.get() / 3))));
    }
  }

  /** The same request gives the same result on one thread and on several. */
  @Test
  public void isRepeatable() {
    for (SolveRequest request : someRequests()) {
      new SolutionChecks(request)
          .assertSame(
              solver().solve(request.withWorkers(Workers.of(1))),
              solver().solve(request.withWorkers(Workers.of(3))));
    }
  }

  /** A policy file gives back the same actions, values and bounds. */
  @Test
  public void isSavedAndLoadedUnchanged(@TempDir Path folder) {
    Path file = folder.resolve("policy.json");
    for (SolveRequest request : someRequests()) {
      Solution solution = solver().solve(request);
      PolicyFiles.write(solution, file);
      new SolutionChecks(request).assertSame(solution, PolicyFiles.read(file));
    }
  }

  /**
   * Cancelled before it starts, it says so, unless it has no iterations to leave out. Cancelled at
   * any moment, it still returns a legal policy and true bounds.
   */
  @Test
  public void isCancellable() {
    SolveRequest request = requests().get(0);
    SolutionChecks checks = new SolutionChecks(request);
    Countdown never = new Countdown(Integer.MAX_VALUE);
    Solution whole = solver().solve(request.withMonitor(never));
    Solution unstarted = solver().solve(request.withMonitor(new Countdown(0)));
    if (whole.iterations() > 0 || whole.stopReason() != StopReason.COMPLETED) {
      assertEquals(StopReason.CANCELLED, unstarted.stopReason(), "the monitor was cancelled");
    }
    checks.assertSound(unstarted);
    for (int part : new int[] {100, 10, 2}) {
      Countdown midway = new Countdown(never.asked.get() / part);
      checks.assertSound(solver().solve(request.withMonitor(midway)));
    }
  }

  /** A policy for another model, even one of another size, never spoils the result. */
  @Test
  public void survivesAnyWarmStart() {
    SolveRequest request = requests().get(0);
    List<Model> supported = supportedModels();
    Model similar = RandomModels.scaled(request.model(), 2);
    for (Model other : List.of(similar, supported.get(supported.size() - 1))) {
      Policy earlier = solver().solve(SolveRequest.of(other).withSettings(settings())).policy();
      new SolutionChecks(request).assertSound(solver().solve(request.withWarmStart(earlier)));
    }
  }

  /** A model with a feature that it does not list is refused, and never solved wrongly. */
  @Test
  public void refusesWhatItDoesNotSupport() {
    for (Model model : models()) {
      if (!supports(model)) {
        assertThrows(
            UnsupportedModelException.class,
            () -> solver().solve(SolveRequest.of(model).withSettings(settings())),
            () -> "it must refuse a model with " + model.features());
      }
    }
    // A solver that is older than a feature cannot look for it, so fmdp asks on its behalf.
    for (Model model : NewerModels.refusedBy(solver())) {
      assertThrows(
          UnsupportedModelException.class,
          () -> Plan.make(solver(), SolveRequest.of(model).withSettings(settings())),
          () -> "it must refuse a model with " + model.features());
    }
  }

  private boolean supports(Model model) {
    return solver().supports().containsAll(model.features());
  }

  private List<Model> supportedModels() {
    List<Model> models =
        models().stream()
            .map(model -> supports(model) ? model : Uncoupled.of(model))
            .filter(this::supports)
            .toList();
    assertTrue(!models.isEmpty(), "the solver supports none of the models; override models()");
    return models;
  }

  private List<SolveRequest> requests() {
    return requests(supportedModels());
  }

  private List<SolveRequest> requests(List<Model> models) {
    List<SolveRequest> requests = new ArrayList<>();
    for (Model model : models) {
      int seed = requests.size() + 2;
      requests.add(
          SolveRequest.of(model)
              .withStart(RandomModels.state(model, seed))
              .withSettings(settings())
              .withSeed(seed));
    }
    return requests;
  }

  private List<SolveRequest> someRequests() {
    return requests().stream().limit(3).toList();
  }

  /** Cancels once it has been asked a number of times, and checks the progress that it is told. */
  private static final class Countdown implements Monitor {
    private final AtomicInteger asked = new AtomicInteger();
    private final int patience;

    Countdown(int patience) {
      this.patience = patience;
    }

    @Override
    public boolean cancelled() {
      return asked.getAndIncrement() >= patience;
    }

    @Override
    public void progress(String task, double fraction) {
      assertTrue(fraction >= 0 && fraction <= 1, "progress must be from 0 to 1, not " + fraction);
    }
  }
}
