package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.BudgetOption;
import dev.fmdp.cli.options.SolverOptions;
import dev.fmdp.cli.options.StateOption;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.HiddenWorkSummary;
import dev.fmdp.cli.summaries.SolutionSummary;
import dev.fmdp.cli.summaries.SystemSummary;
import dev.fmdp.hidden.BeliefPolicyFiles;
import dev.fmdp.hidden.BeliefSolution;
import dev.fmdp.hidden.BeliefSolver;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.Solver;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp solve}. */
@Command(
    name = "solve",
    header = "Turn a model into a policy.",
    description =
        "A policy says what to do in every state. Its file holds the model too, and is all that"
            + " 'recommend' and 'evaluate' need. The value and the bound are for --state, which"
            + " defaults to all best.%n",
    footer = {
      "%nExamples:",
      "  fmdp solve examples/pipeline.yaml --out policy.json",
      "  fmdp solve examples/pipeline.yaml --solver fvi --set width=2"
    })
public final class SolveCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = "A model file, JSON or YAML.")
  Path modelFile = Path.of("");

  @Option(names = "--out", paramLabel = "POLICY", description = "Save the policy in this file.")
  @Nullable Path out;

  @Mixin StateOption state = new StateOption();
  @Mixin BudgetOption budget = new BudgetOption();
  @Mixin SolverOptions solving = new SolverOptions();

  @Override
  void run() {
    Model model = budget.applyTo(ModelFiles.read(modelFile));
    if (model.hasHiddenStates()) {
      solveHidden(state.hidden(model));
      return;
    }
    Solver solver = solving.solver();
    State start = state.in(model).orElseGet(model::bestState);
    solver.requireSupport(model);
    long began = System.nanoTime();
    Solution solution = solver.solve(solving.request(model, start, terminal().monitor()));
    double seconds = (System.nanoTime() - began) / 1e9;
    if (out != null) {
      PolicyFiles.write(solution, out);
    }
    present(
        SystemSummary.of(model, start),
        SolutionSummary.of(solution),
        solution.policy().value(start),
        solution.lowerBound(),
        solution.errorBound(),
        seconds);
  }

  private void solveHidden(HiddenModel model) {
    BeliefSolver solver = solving.beliefSolver();
    solver.requireSupport(model.model());
    long began = System.nanoTime();
    BeliefSolution solution = solver.solve(model, solving.request(model, terminal().monitor()));
    double seconds = (System.nanoTime() - began) / 1e9;
    if (out != null) {
      BeliefPolicyFiles.write(solution, out);
    }
    present(
        HiddenWorkSummary.condition(model, model.start()),
        SolutionSummary.of(solution),
        OptionalDouble.empty(),
        solution.lowerBound(),
        OptionalDouble.empty(),
        seconds);
  }

  private void present(
      String system,
      SolutionSummary solver,
      OptionalDouble value,
      OptionalDouble bound,
      OptionalDouble error,
      double seconds) {
    Text text = new Text().line(system);
    solver.addTo(text);
    text.line(String.format(Locale.ROOT, "It took %.2f s.", seconds)).heading("From this state");
    text.line(
        value.isPresent()
            ? "Value: " + Text.number(value.getAsDouble()) + ", " + accuracy(error) + "."
            : "This solver makes no estimate of the cost; 'fmdp evaluate' gives it.");
    bound.ifPresent(
        least ->
            text.line("Lower bound: no policy can cost less than " + Text.lowerBound(least) + "."));
    text.heading(
        out == null ? "Give --out FILE to save the policy." : "Saved the policy in " + out);
    print(
        solver
            .json()
            .put("value", value)
            .put("lowerBound", bound)
            .put("errorBound", error)
            .put("seconds", seconds),
        text);
  }

  /** Only an error too small to be money gets an exponent. */
  private static String errorBound(double bound) {
    return bound < 1 ? String.format(Locale.ROOT, "%.2g", bound) : Text.number(bound);
  }

  private static String accuracy(OptionalDouble error) {
    return error.isPresent()
        ? "the least possible cost, computed to within " + errorBound(error.getAsDouble())
        : "the solver's own estimate; 'fmdp evaluate' gives the true cost";
  }
}
