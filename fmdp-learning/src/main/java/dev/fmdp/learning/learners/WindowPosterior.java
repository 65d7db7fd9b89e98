package dev.fmdp.learning.learners;

import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.estimate.WearEstimate;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.model.Degradation;
import java.util.random.RandomGenerator;

/** Wear by the window of states along a line or ring. */
final class WindowPosterior implements WearPosterior {
  private final WindowCounts windows;
  private final RadiusRule rule;
  private int radius;

  WindowPosterior(int stateCount, int maxRadius, RadiusRule rule) {
    windows = WindowCounts.of(stateCount, maxRadius);
    this.rule = rule;
  }

  @Override
  public void add(int[] window, int[] neighbours, int next, double weight) {
    windows.add(window, next, weight);
  }

  @Override
  public boolean review() {
    int before = radius;
    radius = rule.choose(rate -> RadiusEvidence.of(windows, rate));
    return radius != before;
  }

  @Override
  public int radius() {
    return radius;
  }

  @Override
  public Degradation mean() {
    return WearEstimate.of(windows, radius).table();
  }

  @Override
  public Degradation draw(RandomGenerator random) {
    return WearEstimate.of(windows, radius).draw(random);
  }
}
