package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.hidden.BeliefPlan;
import dev.fmdp.hidden.BeliefSolvers;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluation;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.Solvers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** A plan's expected cost beside the simple rules', and how far from the best it can be. */
public record CostSummary(
    Model model,
    Evaluation evaluation,
    Map<String, Evaluation> rules,
    double bound,
    OptionalDouble gap,
    List<String> boundNotes) {
  /** A gap below this would be printed as 0.00%. */
  private static final double NO_GAP = 5e-5;

  public static CostSummary of(Plan plan) {
    return new CostSummary(
        plan.solution().model(),
        plan.evaluation(),
        plan.ruleEvaluations(),
        plan.lowerBound(),
        plan.gap(),
        plan.boundNotes());
  }

  public static CostSummary of(BeliefPlan plan) {
    return new CostSummary(
        plan.model().model(),
        plan.evaluation(),
        plan.rules(),
        plan.lowerBound(),
        plan.gap(),
        plan.notes());
  }

  public static Json json(Evaluation evaluation) {
    Cost cost = evaluation.cost();
    return new Json()
        .put("cost", cost.mean())
        .put("halfWidth", cost.halfWidth())
        .put("exact", cost.isExact())
        .put("simulations", cost.runs())
        .put("trusted", evaluation.isTrusted())
        .put("costNotes", evaluation.notes());
  }

  public Json json() {
    Json byRule = new Json();
    rules.forEach(
        (id, rule) -> {
          Saving saving = evaluation.savingOver(rule);
          byRule.put(
              id,
              json(rule).put("saving", saving.mean()).put("savingHalfWidth", saving.halfWidth()));
        });
    return json(evaluation)
        .put("lowerBound", bound)
        .put("gap", gap)
        .put("boundNotes", boundNotes)
        .put("rules", byRule);
  }

  /** Says what an expected cost covers. */
  public static String scope(Model model) {
    Objective objective = model.objective();
    if (objective.isAverage()) {
      return "The cost per epoch in the long run.";
    }
    String epochs =
        objective.isFinite()
            ? Text.count(objective.horizon().getAsInt(), "epoch")
                + (model.types().stream().anyMatch(ComponentType::hasFinalCost)
                    ? " and the final cost"
                    : "")
            : "this and all later epochs";
    String discount = BigDecimal.valueOf(model.discount()).stripTrailingZeros().toPlainString();
    return "The total over "
        + epochs
        + (model.discount() < 1
            ? ", discounted by " + discount + " an epoch."
            : ", not discounted.");
  }

  /** Returns what a reader must know of a cost, if anything; {@code subject} names the cost. */
  public static Optional<String> remark(String subject, Evaluation evaluation) {
    String lead =
        evaluation.isTrusted() ? "On " + subject + ": " : "Warning: the " + doubt(subject);
    return evaluation.notes().isEmpty()
        ? Optional.empty()
        : Optional.of(lead + String.join(" ", evaluation.notes()));
  }

  /** Returns the remarks on the plan's cost, and the warnings on the rules'. */
  public List<String> remarks() {
    return subjects().flatMap(cost -> remark(cost.getKey(), cost.getValue()).stream()).toList();
  }

  /** Returns the plan's cost and those of the rules that are in doubt, each with its name. */
  private Stream<Map.Entry<String, Evaluation>> subjects() {
    return Stream.concat(
        Stream.of(Map.entry("this plan's cost", evaluation)),
        rules.entrySet().stream()
            .filter(rule -> !rule.getValue().isTrusted())
            .map(rule -> Map.entry("the " + rule.getKey() + " rule's cost", rule.getValue())));
  }

  private static String doubt(String subject) {
    return "interval of " + subject + " cannot be trusted. ";
  }

  public void addTo(Text text) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Policy", "Cost", "95% interval", "Against this plan"));
    rows.add(row("this plan", evaluation.cost(), ""));
    rules.forEach((id, rule) -> rows.add(row(id + " rule", rule.cost(), comparison(rule))));
    text.heading("Expected cost").line(scope(model)).blank().table(rows).blank();
    rules
        .keySet()
        .forEach(
            id ->
                text.line(
                    id
                        + " is "
                        + (model.hasHiddenStates() ? BeliefSolvers.byId(id) : Solvers.byId(id))
                            .description()
                        + "."));
    remarks().forEach(text::line);
    addProof(text);
    boundNotes.forEach(text::line);
  }

  /** Adds the cost beside the best rule's, and the proof. */
  public void addBriefTo(Text text) {
    Cost cost = evaluation.cost();
    text.heading("Expected cost")
        .line(
            number(cost.mean())
                + (cost.isExact()
                    ? ", exactly. "
                    : " +/- " + Text.halfWidth(cost.halfWidth(), cost.mean()) + " at 95%. ")
                + scope(model));
    rules.entrySet().stream()
        .min(Comparator.comparingDouble(rule -> rule.getValue().cost().mean()))
        .ifPresent(
            best ->
                text.line(
                    "The best simple rule, "
                        + best.getKey()
                        + ", costs "
                        + number(best.getValue().cost().mean())
                        + ": "
                        + comparison(best.getValue())
                        + "."));
    addProof(text);
    boundNotes.forEach(note -> text.item("", note, 2));
  }

  /** Returns the warnings on costs that cannot be trusted. */
  public List<String> doubts() {
    return subjects()
        .filter(cost -> !cost.getValue().isTrusted())
        .map(cost -> "The " + doubt(cost.getKey()) + String.join(" ", cost.getValue().notes()))
        .toList();
  }

  private List<String> row(String policy, Cost cost, String comparison) {
    return List.of(
        policy,
        number(cost.mean()),
        cost.isExact()
            ? "exact"
            : "+/- " + Text.halfWidth(cost.halfWidth(), evaluation.cost().mean()),
        comparison);
  }

  private String comparison(Evaluation rule) {
    double ours = evaluation.cost().mean();
    Saving saving = evaluation.savingOver(rule);
    double extra = Math.abs(saving.mean());
    if (extra + saving.halfWidth() <= NO_GAP * ours) {
      return "the same";
    }
    DoubleFunction<String> size = cost -> ours > 0 ? Text.percent(cost / ours) : number(cost);
    String interval = "+/- " + size.apply(Math.max(saving.halfWidth(), NO_GAP * ours));
    if (extra <= saving.halfWidth()) {
      return "no clear difference (" + interval + ")";
    }
    return size.apply(extra)
        + (saving.mean() > 0 ? " dearer" : " cheaper")
        + (saving.halfWidth() > 0 ? " (" + interval + ")" : "");
  }

  private void addProof(Text text) {

    text.heading("How good is this plan?")
        .line(
            "Proven lower bound: in this model, no policy can cost less than "
                + Text.lowerBound(bound)
                + ".");
    if (gap.isPresent()) {
      text.line("Gap: " + describeGap(gap.getAsDouble()));
    } else if (!evaluation.isTrusted()) {
      text.line("Gap: not known, since the cost is in doubt.");
    }
  }

  private String describeGap(double gap) {
    Cost cost = evaluation.cost();
    String widest = Text.percent(gap + cost.halfWidth() / bound);
    if (!evaluation.isTrusted()) {
      return "not known, since the cost is in doubt; it appears to be " + Text.percent(gap) + ".";
    }
    if (gap < NO_GAP) {
      return cost.isExact()
          ? "none. This plan is the best possible."
          : "none that simulation can show (" + widest + " at the top of the interval).";
    }
    return "this plan costs at most "
        + Text.percent(gap)
        + " more than the best possible"
        + (cost.isExact() ? "." : " (" + widest + " at the top of the interval).");
  }

  private String number(double cost) {
    return Text.number(cost, evaluation.cost().mean());
  }
}
