package dev.fmdp.oracle;

import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Adds a budget, and spends, to a model at random. */
final class RandomBudgets {
  private RandomBudgets() {}

  static Model add(Model base, SplittableRandom random) {
    Model model =
        random.nextBoolean()
            ? base
            : RandomTerms.retyped(base, base.terms(), type -> withSpends(type, random));
    int epochs = random.nextBoolean() ? 1 : random.nextInt(2, 6);
    return model.toBuilder()
        .budget(DoubleStream.generate(() -> amount(model, random)).limit(epochs).toArray())
        .build();
  }

  private static ComponentType withSpends(ComponentType type, SplittableRandom random) {
    return type.withOptions(type.options().stream().map(each -> withSpend(each, random)).toList());
  }

  /** One action in six is free, so that even a budget of 0 allows some. */
  private static Option withSpend(Option option, SplittableRandom random) {
    boolean free = !option.acts() || random.nextInt(6) == 0;
    return option.withSpend(free ? 0 : option.cost() * random.nextDouble(0.2, 1.5));
  }

  /** Returns 0, or exactly what a random action spends, or somewhat more or less. */
  private static double amount(Model model, SplittableRandom random) {
    int[] levels = random.ints(model.size(), 0, model.stateCount() - 1).toArray();
    int[] options = new int[model.size()];
    int crews = random.nextInt(Math.max(1, Math.min(model.capacity(), model.size()))) + 1;
    for (int k : random.ints(crews, 0, model.size()).toArray()) {
      int count = model.options(k, levels[k]).size();
      options[k] = count == 1 ? 0 : random.nextInt(1, count);
    }
    double spend = model.pricing().spend(State.of(levels), Action.of(options));
    return switch (random.nextInt(8)) {
      case 0 -> 0;
      case 1, 2 -> spend;
      default -> spend * random.nextDouble(0.6, 1.4);
    };
  }
}
