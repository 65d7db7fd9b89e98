package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.SeedOption;
import dev.fmdp.cli.options.SettingsOption;
import dev.fmdp.cli.options.StateOption;
import dev.fmdp.cli.options.ThreadsOption;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.LearnedLinks;
import dev.fmdp.learning.Blueprint;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learner;
import dev.fmdp.learning.Learners;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.learning.TraceFiles;
import dev.fmdp.learning.TracePoint;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp learn}. */
@Command(
    name = "learn",
    header = "Learn online, with a model as the hidden simulator.",
    description =
        "The learner sees MODEL's layout, costs and actions, and the states that its own choices"
            + " lead to. It never sees the wear, the radii or the outcomes of actions. For a real"
            + " system, use 'fmdp plan TEMPLATE --log LOG --learner ID'.",
    footer = {
      "%nExample:",
      "  fmdp learn ring.json --epochs 5000 --trace trace.csv --out policy.json"
    })
public final class LearnCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = "The true system: a JSON or YAML model file.")
  Path modelFile = Path.of("");

  @Option(
      names = "--learner",
      paramLabel = "ID",
      description = "The learner (default: ${DEFAULT-VALUE}); see 'fmdp list'.")
  String learnerId = Learners.DEFAULT;

  @Option(
      names = "--epochs",
      paramLabel = "T",
      required = true,
      description = "The number of inspections to play. At a horizon the system starts again.")
  long epochs;

  @Option(
      names = "--out",
      paramLabel = "POLICY",
      description = "Save the learned model and its policy, without exploration.")
  @Nullable Path out;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write cost, groups, radii and model error over time, as CSV.")
  @Nullable Path traceFile;

  @Mixin StateOption state = new StateOption();
  @Mixin SettingsOption settings = new SettingsOption();
  @Mixin SeedOption seed = new SeedOption();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  void run() {
    if (epochs < 1) {
      throw new InvalidInputException("--epochs must be 1 or more, not " + epochs);
    }
    Model truth = ModelFiles.read(modelFile);
    State start = state.in(truth).orElse(truth.bestState());
    Learner learner = Learners.byId(learnerId);
    Settings resolved = settings.get().resolve(learner);
    LearnRequest request =
        LearnRequest.of(Blueprint.of(truth))
            .withSettings(resolved)
            .withSeed(seed.get())
            .withWorkers(threads.get());
    OnlineRun run = OnlineRun.start(truth, learner, request, start);
    List<TracePoint> trace = run.trace(epochs, terminal().monitor());
    TracePoint last = trace.get(trace.size() - 1);
    Text text = describe(truth, trace);
    if (truth.objective().isFinite()) {
      text.line(
          "That includes the final costs of "
              + Text.count(run.episodes(), "whole episode")
              + " of "
              + Text.count(truth.objective().horizon().orElseThrow(), "epoch")
              + ", each from the start state.");
    } else if (truth.objective().isAverage()) {
      text.line(
          "That is "
              + Text.number(last.cumulativeCost() / last.epoch())
              + " per epoch, with the cost of learning; the learned policy's long-run cost may be"
              + " lower.");
    }
    if (traceFile != null) {
      TraceFiles.write(trace, traceFile);
      text.line("Wrote the trace to " + traceFile + ".");
    }
    if (out != null) {
      PolicyFiles.write(run.agent().solution(), out);
      text.line(
          "Wrote the policy to "
              + out
              + ". For its true cost: fmdp evaluate "
              + out
              + " --model "
              + modelFile);
    }
    Json json =
        new Json()
            .put("learner", learner.id())
            .put("settings", resolved.asMap())
            .put("seed", seed.get())
            .put("epochs", last.epoch())
            .put("radius", last.radii())
            .put("cumulativeCost", last.cumulativeCost())
            .put("costPerEpoch", last.cumulativeCost() / last.epoch())
            .put("episodes", run.episodes())
            .put("wearError", last.wearError())
            .put("outcomeError", last.outcomeError());
    if (truth.terms().network()) {
      json.put("linksMatter", LearnedLinks.byType(truth, last.radii()));
    }
    print(json, text);
  }

  private Text describe(Model truth, List<TracePoint> trace) {
    TracePoint last = trace.get(trace.size() - 1);
    Text text = new Text().heading("Progress of the learner " + learnerId + " (simulated)");
    boolean network = truth.terms().network();
    Function<List<Integer>, String> reach = network ? LearnedLinks::answer : Text::range;
    text.table(progress(trace, network ? "Links matter" : "Radius", reach));
    text.heading(network ? "Whether links matter to wear, by type" : "Radius by type");
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Type", "Learned", "True")));
    for (ComponentType type : truth.types()) {
      int[] members =
          IntStream.range(0, truth.size())
              .filter(k -> truth.type(k).name().equals(type.name()))
              .toArray();
      List<Integer> radii = IntStream.of(members).mapToObj(last.radii()::get).toList();
      boolean linked =
          IntStream.of(members).anyMatch(k -> truth.neighbourhood().neighbours(k).length > 0);
      int actual = linked && type.degradation().countsNeighbours() ? 1 : type.radius();
      rows.add(List.of(type.name(), reach.apply(radii), reach.apply(List.of(actual))));
    }
    return text.table(rows)
        .heading("Result")
        .line(
            Text.count(last.epoch(), "epoch")
                + " cost "
                + Text.number(last.cumulativeCost())
                + " in all, not discounted.");
  }

  /** Returns a row for each power of ten and for the end, with the cost since the row before. */
  private static List<List<String>> progress(
      List<TracePoint> trace, String heading, Function<List<Integer>, String> reach) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("Epochs", "Cost per epoch", heading, "Wear error", "Outcome error")));
    long epoch = 0;
    double cost = 0;
    for (TracePoint point : trace) {
      if (point.epoch() >= 10 * Math.max(1, epoch) || point.equals(trace.get(trace.size() - 1))) {
        rows.add(
            List.of(
                Text.count(epoch + 1) + " to " + Text.count(point.epoch()),
                Text.number((point.cumulativeCost() - cost) / (point.epoch() - epoch)),
                reach.apply(point.radii()),
                Text.percent(point.wearError()),
                Text.percent(point.outcomeError())));
        epoch = point.epoch();
        cost = point.cumulativeCost();
      }
    }
    return rows;
  }
}
