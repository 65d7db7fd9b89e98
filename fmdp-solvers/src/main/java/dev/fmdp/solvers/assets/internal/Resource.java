package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.List;

/**
 * Something of which the assets together may use only so much in an epoch. An option uses {@code
 * fixedUse + costScale * scaledUse} of it.
 */
interface Resource {
  /** Returns the limits that tie a model's assets together. */
  static List<Resource> of(Model model) {
    // With no crews at all, the options that need one are dropped, and need no price.
    return model.capacity() > 0 && model.capacity() < model.size()
        ? List.of(new Capacity(model.capacity()))
        : List.of();
  }

  double fixedUse(Option option);

  double scaledUse(Option option);

  /** Returns what an epoch may use. It must not change within a schedule's tail. */
  double limit(int epoch);

  /** One crew for each asset that acts, whatever its size. */
  record Capacity(int crews) implements Resource {
    @Override
    public double fixedUse(Option option) {
      return option.acts() ? 1 : 0;
    }

    @Override
    public double scaledUse(Option option) {
      return 0;
    }

    @Override
    public double limit(int epoch) {
      return crews;
    }
  }
}
