package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.Agent;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learner;
import dev.fmdp.learning.Learners;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.Workers;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a learner that has seen a log would do next.
 *
 * @param learner the learner's id
 * @param action its next action, exploration included
 * @param solution its policy without exploration, on its own estimate of the system
 * @param explored the components on which the action departs from that policy
 * @param radii its radius for each component
 * @param links in a network, whether it takes links to matter to each type; otherwise empty
 */
public record LearnerAdvice(
    String learner,
    Action action,
    Solution solution,
    List<Integer> explored,
    List<Integer> radii,
    Map<String, Boolean> links) {
  public static LearnerAdvice of(
      String learnerId,
      LogFit fit,
      State state,
      Settings settings,
      long seed,
      Workers workers,
      Monitor monitor) {
    Learner learner = Learners.byId(learnerId);
    settings.resolve(learner);
    learner.requireSupport(fit.model());
    Agent agent =
        learner.start(
            LearnRequest.of(fit)
                .withSettings(settings)
                .withSeed(seed)
                .withWorkers(workers)
                .withMonitor(monitor));
    Action action = agent.recommend(state);
    Solution solution = agent.solution();
    Action usual = solution.policy().recommend(state);
    return new LearnerAdvice(
        learner.id(),
        action,
        solution,
        IntStream.range(0, action.size())
            .filter(k -> action.get(k) != usual.get(k))
            .boxed()
            .toList(),
        agent.radii(),
        fit.model().terms().network() ? LearnedLinks.byType(fit.model(), agent.radii()) : Map.of());
  }

  public Json json() {
    Json json =
        new Json()
            .put("learner", learner)
            .put("learnerRadius", radii)
            .put(
                "explored",
                explored.stream().map(k -> solution.model().components().get(k).id()).toList());
    return links.isEmpty() ? json : json.put("learnerLinksMatter", links);
  }

  private String belief() {
    if (links.isEmpty()) {
      return "the radius to be " + Text.range(radii);
    }
    List<String> types = links.keySet().stream().filter(links::get).map(Names::quote).toList();
    return types.isEmpty()
        ? "links not to matter to wear"
        : "links to matter to the wear of " + String.join(", ", types);
  }

  public void addTo(Text text) {
    text.heading("Learner")
        .line(
            "The learner "
                + learner
                + " takes "
                + belief()
                + ". "
                + (explored.isEmpty()
                    ? "This time it does just what looks best on its estimate."
                    : "To explore, it departs from what looks best on its estimate at "
                        + Text.count(explored.size(), "component")
                        + ".")
                + " The costs are those of its best policy, on that estimate. Add the work done and"
                + " the next inspection to the log, and run this again.");
  }
}
