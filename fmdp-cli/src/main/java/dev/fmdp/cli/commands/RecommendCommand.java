package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.StateOption;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.HiddenWorkSummary;
import dev.fmdp.cli.summaries.SystemSummary;
import dev.fmdp.cli.summaries.WorkSummary;
import dev.fmdp.hidden.BeliefPolicyFiles;
import dev.fmdp.hidden.BeliefSolution;
import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Solution;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp recommend}. */
@Command(
    name = "recommend",
    header = "Say what a saved policy does in a state.",
    description = "Give one of --state, --states and --beliefs.%n",
    footer = {
      "%nExamples:",
      "  fmdp recommend policy.json --state sound,leaking,3,3,2,3,3",
      "  fmdp recommend policy.json --states states.txt > actions.jsonl"
    })
public final class RecommendCommand extends Subcommand {
  @Parameters(
      paramLabel = "POLICY",
      description = "A policy file, from 'solve', 'plan' or 'learn'.")
  Path policyFile = Path.of("");

  @Mixin StateOption state = new StateOption();

  @Option(
      names = "--states",
      paramLabel = "FILE",
      description =
          "Read a state from each line of this file, or of standard input if it is '-', and print"
              + " a line of JSON for each.")
  @Nullable Path states;

  @Option(
      names = "--beliefs",
      paramLabel = "FILE",
      description =
          "Where states are hidden: JSON with each component's chance of each state, worst first. A"
              + " plan's JSON will do.")
  @Nullable Path beliefs;

  @Option(
      names = "--epoch",
      paramLabel = "T",
      description = "Give the policy's action in this epoch, counted from 0 (default: 0).")
  int epoch;

  @Override
  void run() {
    if (epoch < 0) {
      throw new InvalidInputException("--epoch must be 0 or more, not " + epoch);
    }
    if (Stream.of(states, state.text, beliefs).filter(Objects::nonNull).count() != 1) {
      throw new InvalidInputException(
          "give either --state S or --states FILE, or --beliefs FILE where states are hidden");
    }
    BeliefPolicyFiles.read(policyFile)
        .ifPresentOrElse(this::answer, () -> answer(PolicyFiles.read(policyFile)));
  }

  private void answer(Solution solution) {
    if (beliefs != null) {
      throw new InvalidInputException(
          policyFile + ": this policy's states are seen, so give --state and not --beliefs");
    }
    checkEpoch(solution.model());
    if (states == null) {
      answerOne(solution, state.in(solution.model()).orElseThrow());
    } else {
      statesIn(states, solution.model())
          .map(now -> work(solution, now).json().put("value", value(solution, now)).line())
          .forEachOrdered(terminal()::print);
    }
  }

  private void answer(BeliefSolution solution) {
    HiddenModel hidden = solution.model();
    Model model = hidden.model();
    checkEpoch(model);
    Function<Beliefs, HiddenWorkSummary> work =
        now -> new HiddenWorkSummary(hidden, now, solution.policy().recommend(now, epoch), epoch);
    if (states != null) {
      statesIn(states, model)
          .map(now -> work.apply(Beliefs.certain(model, now)).json().line())
          .forEachOrdered(terminal()::print);
      return;
    }
    HiddenWorkSummary answer =
        work.apply(
            beliefs == null
                ? Beliefs.certain(model, state.in(model).orElseThrow())
                : Beliefs.read(beliefs, model));
    Text text = new Text().line(HiddenWorkSummary.condition(hidden, answer.beliefs()));
    answer.addTo(text);
    print(answer.json(), text);
  }

  private void checkEpoch(Model model) {
    Objective objective = model.objective();
    if (!objective.plays(epoch)) {
      throw new InvalidInputException(
          "%s: the horizon has ended by epoch %d, so there is no work to recommend; the last epoch is %d"
              .formatted(policyFile, epoch, objective.horizon().orElseThrow() - 1));
    }
  }

  private Stream<State> statesIn(Path file, Model model) {
    if (file.toString().equals("-")) {
      var input =
          new BufferedReader(new InputStreamReader(terminal().in(), StandardCharsets.UTF_8));
      return parse(model, input.lines(), "standard input");
    }
    // The whole file is checked first, so that a bad line leaves no partial answer.
    List<State> all = parse(model, TextFiles.read(file).lines(), file.toString()).toList();
    if (all.isEmpty()) {
      terminal().warn(file + " holds no state");
    }
    return all.stream();
  }

  private void answerOne(Solution solution, State now) {
    WorkSummary work = work(solution, now);
    Text text = new Text().line(SystemSummary.of(solution.model(), now));
    work.addTo(text);
    OptionalDouble value = value(solution, now);
    value.ifPresent(
        v ->
            text.line("The solver's estimate of the cost from here on is " + Text.number(v) + "."));
    print(work.json().put("value", value), text);
  }

  /** A policy's value is from epoch 0, so it holds later only if what lies ahead is the same. */
  private OptionalDouble value(Solution solution, State now) {
    Policy policy = solution.policy();
    boolean timeless = policy.stationaryFrom() == 0 && !solution.model().objective().isFinite();
    return epoch == 0 || timeless ? policy.value(now) : OptionalDouble.empty();
  }

  private WorkSummary work(Solution solution, State now) {
    return new WorkSummary(solution.model(), now, solution.policy().recommend(now, epoch), epoch);
  }

  private static Stream<State> parse(Model model, Stream<String> lines, String source) {
    AtomicInteger number = new AtomicInteger();
    return lines.mapMulti(
        (line, parsed) -> {
          String place = source + ", line " + number.incrementAndGet();
          if (!line.matches("[\\s,;]*")) {
            parsed.accept(StateOption.parse(model, line, place));
          }
        });
  }
}
