package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Solvers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A plan's expected cost beside the simple rules', and how far from the best it can be. */
public record CostSummary(Plan plan) {
  /** A gap below this would be printed as 0.00%. */
  private static final double NO_GAP = 5e-5;

  public static Json json(Cost cost) {
    return new Json()
        .put("cost", cost.mean())
        .put("halfWidth", cost.halfWidth())
        .put("exact", cost.isExact())
        .put("simulations", cost.runs());
  }

  public Json json() {
    Json rules = new Json();
    plan.rules().forEach((id, cost) -> rules.put(id, json(cost)));
    return json(plan.cost())
        .put("lowerBound", plan.lowerBound())
        .put("gap", plan.gap())
        .put("rules", rules);
  }

  /** Says what an expected cost covers. */
  public static String scope(Model model) {
    return "The total over this and all later epochs, discounted by "
        + BigDecimal.valueOf(model.discount()).stripTrailingZeros().toPlainString()
        + " an epoch.";
  }

  public void addTo(Text text) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Policy", "Cost", "95% interval", "Against this plan"));
    rows.add(row("this plan", plan.cost(), ""));
    plan.rules().forEach((id, cost) -> rows.add(row(id + " rule", cost, comparison(cost))));
    text.heading("Expected cost").line(scope(plan.solution().model())).blank().table(rows).blank();
    plan.rules()
        .keySet()
        .forEach(id -> text.line(id + " is " + Solvers.byId(id).description() + "."));
    addProof(text.heading("How good is this plan?"));
  }

  private List<String> row(String policy, Cost cost, String comparison) {
    return List.of(
        policy,
        number(cost.mean()),
        cost.isExact() ? "exact" : "+/- " + number(cost.halfWidth()),
        comparison);
  }

  private String comparison(Cost rule) {
    double ours = plan.cost().mean();
    double extra = rule.mean() - ours;
    if (Math.abs(extra) <= NO_GAP * ours) {
      return "the same";
    }
    String size = ours > 0 ? Text.percent(Math.abs(extra) / ours) : number(extra);
    boolean overlap = Math.abs(extra) <= rule.halfWidth() + plan.cost().halfWidth();
    return size
        + (extra > 0 ? " dearer" : " cheaper")
        + (overlap ? " (the intervals overlap)" : "");
  }

  private void addProof(Text text) {
    double bound = plan.lowerBound();
    text.line(
        "Proven lower bound: in this model, no policy can cost less than "
            + Text.lowerBound(bound)
            + ".");
    plan.gap().ifPresent(gap -> text.line("Gap: " + describeGap(gap, bound)));
  }

  private String describeGap(double gap, double bound) {
    Cost cost = plan.cost();
    String widest = Text.percent(Math.max(0, gap + cost.halfWidth() / bound));
    if (!cost.isExact() && cost.mean() + 2 * cost.halfWidth() < bound) {
      return "not known. The simulated cost is below the bound, so the runs missed something rare"
          + " and costly: expect the bound at least.";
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
    return Text.number(cost, plan.cost().mean());
  }
}
