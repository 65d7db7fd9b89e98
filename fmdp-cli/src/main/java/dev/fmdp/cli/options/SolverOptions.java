package dev.fmdp.cli.options;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import java.util.Iterator;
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
    Solver solver = Solvers.byId(id == null ? Solvers.DEFAULT : id);
    // A mistyped setting is refused now, and not after the work.
    settings.get().resolve(solver);
    return solver;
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
      return Solvers.all().stream().map(Solver::id).iterator();
    }
  }
}
