package dev.fmdp.reports.plan;

import dev.fmdp.model.Action;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a plan says where states are hidden.
 *
 * @param badState the best state that counts as bad
 * @param chances by component, the chance that it is bad
 * @param jobs by component, its action or inspection
 */
public record HiddenWork(int badState, List<Double> chances, Map<Integer, Job> jobs) {
  /** An action or an inspection, with its expected cost and its spend, both without a set-up. */
  public record Job(String name, boolean inspects, double cost, double spend) {}

  Optional<Job> job(int component) {
    return Optional.ofNullable(jobs.get(component));
  }

  /** Returns an action that marks the components with work, and not those that are inspected. */
  public Action action(int size) {
    return Action.of(
        IntStream.range(0, size)
            .map(k -> job(k).filter(job -> !job.inspects()).isPresent() ? 1 : 0)
            .toArray());
  }
}
