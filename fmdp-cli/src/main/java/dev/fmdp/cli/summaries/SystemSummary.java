package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.Arrays;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Describes a system and its condition in a few words. */
public final class SystemSummary {
  private SystemSummary() {}

  public static Json json(Model model, State state) {
    return new Json()
        .put("components", model.components().stream().map(Component::id).toList())
        .put("state", Arrays.stream(state.toArray()).mapToObj(model.states()::get).toList());
  }

  /** Returns a sentence such as "A line of 7 components: 1 leaking, 6 sound." */
  public static String of(Model model, State state) {
    return "A "
        + shape(model)
        + ": "
        + census(model, state, IntStream.range(0, model.size()))
        + ".";
  }

  static String shape(Model model) {
    if (model.terms().independent()) {
      return "set of " + Text.count(model.size(), "independent component");
    }
    String components = Text.count(model.size(), "component");
    if (!model.terms().network()) {
      return model.layout().name().toLowerCase(Locale.ROOT) + " of " + components;
    }
    int ends =
        IntStream.range(0, model.size()).map(k -> model.neighbourhood().linked(k).length).sum();
    return "network of " + components + " and " + Text.count(ends / 2, "link");
  }

  /** Counts some components by condition, worst first, as in "3 poor, 12 fair". */
  static String census(Model model, State state, IntStream components) {
    return components
        .boxed()
        .collect(Collectors.groupingBy(state::get, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(entry -> Text.count(entry.getValue()) + " " + stateName(model, entry.getKey()))
        .collect(Collectors.joining(", "));
  }

  /** Returns a state's name, set apart from a count where it is itself a number. */
  private static String stateName(Model model, int state) {
    String name = model.states().get(state);
    return name.matches("\\d.*") ? "in state " + name : name;
  }
}
