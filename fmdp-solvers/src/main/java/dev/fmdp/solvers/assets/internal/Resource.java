package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.Budget;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.solvers.rules.internal.Miniature;
import java.util.ArrayList;
import java.util.List;

/**
 * Something of which the assets together may use only so much in an epoch. An option uses {@code
 * fixedUse + costScale * scaledUse} of it.
 */
interface Resource {
  /** Returns the limits that tie a model's assets together: the crews first, and then money. */
  static List<Resource> of(Model model) {
    // With no crews at all, the options that need one are dropped, and nothing needs a price.
    List<Resource> resources = new ArrayList<>();
    if (model.capacity() > 0 && model.capacity() < model.size()) {
      resources.add(new Capacity(model.capacity()));
    }
    if (model.capacity() > 0 && model.budget().isLimited()) {
      resources.add(new Money(model.budget(), model.pricing().setup(0, false)));
    }
    return List.copyOf(resources);
  }

  /** Returns about how many assets the limits let act in an epoch, and at least 1. */
  static double jobs(Model model) {
    double typical = model.budget().isLimited() ? Miniature.typicalSpend(model) : 0;
    double paidFor = typical > 0 ? model.budget().largest() / typical : model.size();
    return Math.max(1, Math.min(model.capacity(), paidFor));
  }

  /** Returns what the user calls it. */
  String name();

  double fixedUse(Option option);

  double scaledUse(Option option);

  /** Returns what an epoch may use. */
  double limit(int epoch);

  /** Returns the first epoch from which the limit no longer changes. */
  int constantFrom();

  /** One crew for each asset that acts, whatever its size. */
  record Capacity(int crews) implements Resource {
    @Override
    public String name() {
      return "capacity";
    }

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

    @Override
    public int constantFrom() {
      return 0;
    }
  }

  /** An option's spend, which grows with the asset, and the asset's own set-up. */
  record Money(Budget budget, double setup) implements Resource {
    @Override
    public String name() {
      return "money";
    }

    @Override
    public double fixedUse(Option option) {
      return option.acts() ? setup : 0;
    }

    @Override
    public double scaledUse(Option option) {
      return option.spend();
    }

    @Override
    public double limit(int epoch) {
      return budget.limit(epoch);
    }

    @Override
    public int constantFrom() {
      return budget.constantFrom();
    }
  }
}
