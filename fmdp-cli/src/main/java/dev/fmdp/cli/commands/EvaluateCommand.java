package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.SeedOption;
import dev.fmdp.cli.options.StateOption;
import dev.fmdp.cli.options.ThreadsOption;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.CostSummary;
import dev.fmdp.cli.summaries.SystemSummary;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluation;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Solution;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp evaluate}. */
@Command(
    name = "evaluate",
    header = "Find a saved policy's true expected cost.",
    description =
        "The cost is exact on a small system, and otherwise simulated, with a 95%% interval. It is"
            + " counted from --state, which defaults to all best.%n",
    footer = {
      "%nExamples:",
      "  fmdp evaluate policy.json",
      "  fmdp evaluate fitted-policy.json --model examples/road-truth.yaml"
    })
public final class EvaluateCommand extends Subcommand {
  @Parameters(
      paramLabel = "POLICY",
      description = "A policy file, from 'solve', 'plan' or 'learn'.")
  Path policyFile = Path.of("");

  @Mixin StateOption state = new StateOption();

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "Run the policy in this model, and not in the one that it was made for.")
  @Nullable Path modelFile;

  @Option(
      names = "--precision",
      paramLabel = "SHARE",
      description = "Simulate until the interval is within this share of the cost, such as 0.001.")
  @Nullable Double precision;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Simulate this many runs, even where the cost could be exact.")
  @Nullable Integer runs;

  @Mixin SeedOption seed = new SeedOption();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  void run() {
    if (precision != null && runs != null) {
      throw new InvalidInputException("give --precision or --runs, but not both");
    }
    Solution solution = PolicyFiles.read(policyFile);
    Model model = modelFile == null ? solution.model() : ModelFiles.read(modelFile);
    Policy policy = policyIn(model, solution);
    State start = state.in(model).orElseGet(model::bestState);
    boolean bounded = model.equals(solution.model()) && start.equals(solution.provenance().start());
    Evaluation evaluation =
        evaluator(model, start)
            .assess(policy)
            .withLowerBound(bounded ? solution.lowerBound().orElse(0) : 0);
    Text text =
        new Text()
            .line(SystemSummary.of(model, start))
            .heading("Expected cost")
            .line(describe(evaluation.cost()))
            .line(CostSummary.scope(model));
    CostSummary.remark("this cost", evaluation).ifPresent(text::line);
    print(CostSummary.json(evaluation), text);
  }

  private Policy policyIn(Model model, Solution solution) {
    try {
      return PolicyFiles.policyFor(solution, model);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(policyFile + " in " + modelFile + ": " + e.getMessage(), e);
    }
  }

  private Evaluator evaluator(Model model, State start) {
    Evaluator evaluator =
        Evaluator.of(model)
            .withStart(start)
            .withSeed(seed.get())
            .withWorkers(threads.get())
            .withMonitor(terminal().monitor());
    if (precision != null) {
      return evaluator.withPrecision(precision);
    }
    return runs == null ? evaluator : evaluator.withRuns(runs);
  }

  private static String describe(Cost cost) {
    String mean = Text.number(cost.mean());
    return cost.isExact()
        ? mean + ", computed exactly."
        : mean
            + " +/- "
            + Text.halfWidth(cost.halfWidth(), cost.mean())
            + " (a 95% interval, from "
            + Text.count(cost.runs(), "simulated run")
            + ").";
  }
}
