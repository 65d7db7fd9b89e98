package dev.fmdp.solvers.forecast;

import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.forecast.internal.WorkTally;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;

/** A plan's forecast and programme, beside doing nothing and the best rule under the same luck. */
public final class PlanForecast {
  /** The share of a time limit to keep for forecasting. */
  private static final double TIME_SHARE = 0.15;

  /** The share of the time left that each forecast may take. */
  private static final double STEP_SHARE = 0.35;

  private final Forecast forecast;
  private final Programme programme;
  private final Forecast doingNothing;
  private final Optional<String> ruleId;
  private final Optional<Forecast> rule;

  private PlanForecast(
      LongFunction<Course> plan,
      Optional<Map.Entry<String, LongFunction<Course>>> best,
      Function<Deadline, Forecast> idle,
      List<String> inspections,
      SolveRequest request,
      int epochs,
      Deadline deadline) {
    WorkTally tally =
        new WorkTally(request.model(), Forecast.length(request.model(), epochs), inspections);
    forecast =
        Forecast.ofCourses(plan, request, epochs, deadline.share(STEP_SHARE), Optional.of(tally));
    programme = new Programme(tally, forecast);
    ruleId = best.map(Map.Entry::getKey);
    rule =
        best.map(
            one ->
                Forecast.ofCourses(
                    one.getValue(), request, epochs, deadline.share(STEP_SHARE), Optional.empty()));
    doingNothing = idle.apply(deadline.share(STEP_SHARE));
  }

  /**
   * Forecasts a plan that was made for this request, for {@code epochs} epochs or to a horizon.
   *
   * @param spent how much of the request's {@code timeLimit} has gone
   */
  public static PlanForecast of(Plan plan, SolveRequest request, int epochs, Duration spent) {
    SolveRequest from = request.withStart(plan.state());
    Optional<Map.Entry<String, LongFunction<Course>>> best =
        plan.rulePolicies().entrySet().stream()
            .min(
                Comparator.comparingDouble(
                    each -> Objects.requireNonNull(plan.rules().get(each.getKey())).mean()))
            .map(each -> Map.entry(each.getKey(), SeenCourse.of(each.getValue(), from)));
    return new PlanForecast(
        SeenCourse.of(plan.policy(), from),
        best,
        by -> Forecast.ofDoingNothing(from, epochs, by),
        List.of(),
        from,
        epochs,
        Deadline.of(request, spent));
  }

  /**
   * Does the same for runs of any kind, as {@link Forecast#ofCourses} takes them.
   *
   * @param rule the best rule's id and runs
   * @param inspections the names of the work in those runs that is none of the model's actions
   */
  public static PlanForecast ofCourses(
      LongFunction<Course> plan,
      Optional<Map.Entry<String, LongFunction<Course>>> rule,
      LongFunction<Course> doingNothing,
      List<String> inspections,
      SolveRequest request,
      int epochs,
      Duration spent) {
    return new PlanForecast(
        plan,
        rule,
        by -> Forecast.ofCourses(doingNothing, request, epochs, by, Optional.empty()),
        inspections,
        request,
        epochs,
        Deadline.of(request, spent));
  }

  /** Returns how much of the request's time limit to keep back from planning. */
  public static Duration timeNeeded(SolveRequest request) {
    return Duration.ofMillis(
        Math.round(1e3 * TIME_SHARE * request.settings().get(SearchSettings.TIME_LIMIT)));
  }

  /** Returns the plan's own forecast, with any fixed work. */
  public Forecast forecast() {
    return forecast;
  }

  /** Returns the work by component, from the same runs. */
  public Programme programme() {
    return programme;
  }

  /** Returns the forecast if nothing is maintained. */
  public Forecast doingNothing() {
    return doingNothing;
  }

  /** Returns the id of the cheapest simple rule, if any can take the model. */
  public Optional<String> ruleId() {
    return ruleId;
  }

  /** Returns that rule's forecast. */
  public Optional<Forecast> rule() {
    return rule;
  }
}
