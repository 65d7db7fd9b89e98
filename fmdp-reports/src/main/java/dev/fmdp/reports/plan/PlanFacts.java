package dev.fmdp.reports.plan;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.reports.output.GeoJson.Point;
import dev.fmdp.reports.output.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that the page and the work list show. Where states are hidden, {@code state} is the
 * likeliest, and {@code action} says only which components get work.
 */
public record PlanFacts(
    String title,
    Model model,
    State state,
    Action action,
    Optional<HiddenWork> hidden,
    boolean yearly,
    PlanCosts costs,
    List<String> budgetNotes,
    List<Factor> factors,
    List<Check> checks,
    List<String> notes,
    List<String> decisionNotes,
    List<String> workNotes,
    Map<Integer, String> remarks,
    Map<Integer, Point> places,
    Outlook outlook) {
  /** An expected cost, and the half-width of its 95% interval. */
  public record Amount(double mean, double halfWidth) {}

  /** How many times as fast a type wears with some neighbour, and the 95% interval of that. */
  public record Factor(String type, String neighbour, double value, double low, double high) {}

  /**
   * The shares of each state that a log found at some age or gap, and those that its fit predicts.
   */
  public record Check(
      boolean byAge,
      double epochs,
      List<Double> observed,
      List<Double> predicted,
      List<Double> halfWidths) {}

  String id(int component) {
    return model.components().get(component).id();
  }

  String type(int component) {
    return model.type(component).name();
  }

  Optional<Point> place(int component) {
    return Optional.ofNullable(places.get(component));
  }

  String worst() {
    return model.states().get(0);
  }

  String stateWithCount(int level) {
    long count = Arrays.stream(state.toArray()).filter(other -> other == level).count();
    return model.states().get(level) + " (" + Numbers.fixed((double) count, 0) + ")";
  }

  /** Says what the forecast's shares are shares of. */
  String weighting() {
    boolean sized =
        model.components().stream().mapToDouble(Component::costScale).distinct().count() > 1;
    return sized ? "by size" : "by number";
  }

  String costName() {
    return model.objective().isAverage() ? "Expected cost per epoch" : "Expected cost from now on";
  }

  /** Returns the share in a state or worse. */
  static double upTo(List<Double> shares, int state) {
    return shares.stream().limit(state + 1L).mapToDouble(Double::doubleValue).sum();
  }

  String condition(int component) {
    return model.states().get(state.get(component));
  }

  String work(int component) {
    return hidden.isPresent()
        ? job(component).map(HiddenWork.Job::name).orElse(Option.NONE)
        : model.options(component, state.get(component)).get(action.get(component)).action();
  }

  private Optional<HiddenWork.Job> job(int component) {
    return hidden.flatMap(work -> work.job(component));
  }

  boolean inspects(int component) {
    return job(component).filter(HiddenWork.Job::inspects).isPresent();
  }

  /** Returns whether a component gets work or an inspection. */
  boolean hasJob(int component) {
    return action.acts(component) || inspects(component);
  }

  double chanceOfBad(int component) {
    return hidden.orElseThrow().chances().get(component);
  }

  /** Returns the bad states, as in "poor or worse". */
  String bad() {
    int level = hidden.orElseThrow().badState();
    return model.states().get(level) + (level > 0 ? " or worse" : "");
  }

  String conditionHeading() {
    return hidden.isPresent() ? "Likeliest condition" : "Condition";
  }

  /** Returns what pointing at a component shows. */
  String details(int component) {
    return id(component)
        + ": "
        + condition(component)
        + (hidden.isPresent()
            ? " (" + Numbers.share(chanceOfBad(component)) + " " + bad() + ")"
            : "")
        + (hasJob(component) ? ", " + work(component) : "");
  }

  /** Names the acting neighbours that share a set-up. */
  String runName() {
    return model.terms().network() ? "group" : "run";
  }

  double workCost(int component) {
    return job(component)
        .map(HiddenWork.Job::cost)
        .orElseGet(() -> model.optionCost(component, state.get(component), action.get(component)));
  }

  double workSpend(int component) {
    return job(component)
        .map(HiddenWork.Job::spend)
        .orElseGet(
            () ->
                model
                    .pricing()
                    .optionSpend(component, state.get(component), action.get(component)));
  }

  Outlay costNow() {
    return hidden
        .map(work -> Outlay.of(model, work))
        .orElseGet(() -> Outlay.of(model.pricing().breakdown(state, action)));
  }
}
