package dev.fmdp.cli.options;

import dev.fmdp.hidden.BeliefSolver;
import dev.fmdp.hidden.BeliefSolvers;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a solver and say how to run it. */
public final class SolverOptions {
  @Option(
      names = "--solver",
      paramLabel = "ID",
      completionCandidates = Ids.class,
      description = "The solver (default: auto, which picks one); 'fmdp list' shows them all.")
  public @Nullable String id;

  @Mixin public SettingsOption settings = new SettingsOption();
  @Mixin public SeedOption seed = new SeedOption();
  @Mixin public ThreadsOption threads = new ThreadsOption();

  public Solver solver() {
    if (id != null
        && Solvers.all().stream().noneMatch(one -> one.id().equals(id))
        && BeliefSolvers.all().stream().anyMatch(one -> one.id().equals(id))) {
      throw new InvalidInputException(
          "the solver "
              + id
              + " is for hidden states, and this model has no inspections or evident states");
    }
    return checked(Solvers.byId(id == null ? Solvers.DEFAULT : id));
  }

  public BeliefSolver beliefSolver() {
    return checked(BeliefSolvers.byId(id == null ? Solvers.DEFAULT : id));
  }

  /** Refuses a solver or a setting that does not suit this kind of model. */
  public void check(boolean hidden) {
    if (hidden) {
      beliefSolver();
    } else {
      solver();
    }
  }

  /** A mistyped setting is refused now, and not after the work. */
  private <P extends Plugin> P checked(P solver) {
    settings.get().resolve(solver);
    return solver;
  }

  public SolveRequest request(HiddenModel model, Monitor monitor) {
    return request(model.seen(), model.start().likeliest(), monitor);
  }

  public SolveRequest request(Model model, State start, Monitor monitor) {
    return SolveRequest.of(model)
        .withStart(start)
        .withSettings(settings.get())
        .withSeed(seed.get())
        .withWorkers(threads.get())
        .withMonitor(monitor);
  }

  static final class Ids implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.<Plugin>concat(Solvers.all().stream(), BeliefSolvers.all().stream())
          .map(Plugin::id)
          .distinct()
          .iterator();
    }
  }
}
