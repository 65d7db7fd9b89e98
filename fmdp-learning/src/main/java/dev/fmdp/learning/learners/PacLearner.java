package dev.fmdp.learning.learners;

import dev.fmdp.learning.Agent;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learner;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import java.util.List;
import java.util.Set;

/**
 * The paper's Algorithm 2: each component keeps its own capped counts, condition (10) raises its
 * radius, and Theorem 2's bonus drives exploration. Choose it to study the paper; it needs
 * thousands of visits to one window before a radius can rise.
 *
 * <p>It refuses a network: its windows, and the constants that count them, are those of a line.
 *
 * <p>Two things are corrected. The bonus uses the counts of the state and action at hand, summed
 * over components, as the printed maximum is a constant. Condition (10) needs one window, not all,
 * and its range starts at the current radius. Counts and radii are updated in every epoch; set
 * {@code replanGrowth} to 1 to plan in every epoch too, at the cost of a solve each.
 */
public final class PacLearner implements Learner {
  private static final Setting<Double> EPSILON =
      Setting.ofDouble("epsilon", 1, 1e-100, 1e100, "Theorem 2's accuracy, in units of cost");
  private static final Setting<Double> DELTA =
      Setting.ofDouble("delta", 0.05, 1e-100, 0.999, "Theorem 2's chance of failure");
  private static final Setting<Double> BONUS_SCALE =
      Setting.ofDouble("bonusScale", 1, 0, Double.MAX_VALUE, "multiplies the exploration bonus");
  private static final Setting<Double> THRESHOLD_SCALE =
      Setting.ofDouble(
          "thresholdScale", 1, 0, Double.MAX_VALUE, "multiplies the threshold of condition (10)");
  private static final Setting<Double> ACTION_CAP =
      Setting.ofDouble(
          "actionCap",
          0,
          0,
          Double.MAX_VALUE,
          "the samples kept of an option (tau_R); 0 takes Theorem 2's");
  private static final Setting<Double> WINDOW_CAP =
      Setting.ofDouble(
          "windowCap",
          0,
          0,
          Double.MAX_VALUE,
          "the samples kept of a window (tau_D); 0 takes Theorem 2's");
  private static final Setting<String> PLANNER =
      Setting.ofText("planner", "fvi", "the solver to plan with");

  /** Creates the learner. */
  public PacLearner() {}

  @Override
  public String id() {
    return "pac";
  }

  @Override
  public String description() {
    return "the paper's Algorithm 2, with Theorem 2's bonus and constants";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        RadiusBound.SETTING,
        EPSILON,
        DELTA,
        BONUS_SCALE,
        THRESHOLD_SCALE,
        ACTION_CAP,
        WINDOW_CAP,
        ReplanRule.GROWTH,
        PLANNER,
        Planner.SOLVER_SETTINGS);
  }

  @Override
  public Set<Feature> supports() {
    return CountingAgent.SUPPORTED;
  }

  @Override
  public Agent start(LearnRequest request) {
    requireSupport(request.blueprint().assumed());
    Settings settings = request.settings().resolve(this);
    Model system = request.blueprint().assumed();
    int maxRadius = RadiusBound.of(request);
    PacConstants constants =
        PacConstants.of(system, maxRadius, settings.get(EPSILON), settings.get(DELTA));
    double actionCap = settings.get(ACTION_CAP);
    double windowCap = settings.get(WINDOW_CAP);
    double actionWidth =
        Math.sqrt(
            constants.actionConfidence(
                actionCap > 0 ? Math.log(Math.max(1, actionCap)) : constants.logActionCap()));
    double windowWidth =
        Math.sqrt(
            constants.windowConfidence(
                windowCap > 0 ? Math.log(Math.max(1, windowCap)) : constants.logWindowCap()));
    PacCounts.Rules rules =
        new PacCounts.Rules(
            system.stateCount(),
            maxRadius,
            actionCap > 0 ? actionCap : constants.actionCap(),
            windowCap > 0 ? windowCap : constants.windowCap(),
            settings.get(THRESHOLD_SCALE) * 2 * windowWidth);
    List<PacCounts> counts =
        system.components().stream()
            .map(component -> new PacCounts(component.type(), rules))
            .toList();
    double logFactor = Math.log(settings.get(BONUS_SCALE)) + Math.log(constants.bonusFactor());
    PacBonus bonus =
        new PacBonus(
            request.blueprint(),
            counts,
            maxRadius,
            logFactor + Math.log(actionWidth),
            logFactor + constants.logOutcomes() + Math.log(windowWidth));
    return new PacAgent(request, counts, bonus, new Planner(request, PLANNER))
        .after(request.history());
  }
}
