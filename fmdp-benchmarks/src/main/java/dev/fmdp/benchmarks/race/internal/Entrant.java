package dev.fmdp.benchmarks.race.internal;

import dev.fmdp.benchmarks.internal.AnySolver;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A solver as it is entered in a race: {@code ID[:KEY=VALUE]...}. */
record Entrant(Plugin solver, Settings own) {
  static Entrant parse(String name, boolean hidden) {
    List<String> parts = List.of(name.split(":", -1));
    Plugin solver = AnySolver.byId(parts.get(0), hidden).plugin();
    Settings own = Settings.defaults();
    for (String part : parts.subList(1, parts.size())) {
      String[] pair = part.split("=", 2);
      if (pair.length < 2) {
        throw new InvalidInputException(
            name + ": a setting is KEY=VALUE, not " + Names.quote(part));
      }
      own = own.with(pair[0], pair[1]);
    }
    if (own.asMap().containsKey(Race.TIME_LIMIT.key())) {
      throw new InvalidInputException(
          name + ": a race has one time limit; give it as --set timeLimit=SECONDS");
    }
    return new Entrant(solver, own);
  }

  List<String> keys() {
    return solver.settings().stream().map(Setting::key).toList();
  }

  /** Returns its own settings, and those of the race that it takes; refuses a bad one. */
  Settings settings(Settings shared) {
    Map<String, String> all = new HashMap<>(shared.asMap());
    all.keySet().retainAll(keys());
    all.putAll(own.asMap());
    // A plugin may declare its limit as a whole number, which "30.0" is not.
    all.computeIfPresent(Race.TIME_LIMIT.key(), (key, limit) -> limit.replaceFirst("\\.0$", ""));
    Settings settings = Settings.of(all);
    settings.resolve(solver);
    return settings;
  }
}
