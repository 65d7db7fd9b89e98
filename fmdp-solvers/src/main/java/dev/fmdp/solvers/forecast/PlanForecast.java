package dev.fmdp.solvers.forecast;

import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.forecast.internal.WorkTally;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;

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

  private PlanForecast(Plan plan, SolveRequest request, int epochs, Deadline deadline) {
    WorkTally tally = new WorkTally(request.model(), Forecast.length(request.model(), epochs));
    forecast =
        Forecast.of(plan.policy(), request, epochs, deadline.share(STEP_SHARE), Optional.of(tally));
    programme = new Programme(tally, forecast);
    ruleId =
        plan.rules().entrySet().stream()
            .min(Comparator.comparingDouble(each -> each.getValue().mean()))
            .map(Map.Entry::getKey);
    rule =
        ruleId
            .map(plan.rulePolicies()::get)
            .map(
                policy ->
                    Forecast.of(
                        policy, request, epochs, deadline.share(STEP_SHARE), Optional.empty()));
    doingNothing = Forecast.ofDoingNothing(request, epochs, deadline.share(STEP_SHARE));
  }

  /**
   * Forecasts a plan that was made for this request, for {@code epochs} epochs or to a horizon.
   *
   * @param spent how much of the request's {@code timeLimit} has gone
   */
  public static PlanForecast of(Plan plan, SolveRequest request, int epochs, Duration spent) {
    Deadline deadline = Deadline.of(request, spent);
    return new PlanForecast(plan, request.withStart(plan.state()), epochs, deadline);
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
