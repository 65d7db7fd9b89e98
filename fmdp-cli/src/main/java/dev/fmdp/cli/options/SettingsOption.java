package dev.fmdp.cli.options;

import dev.fmdp.solvers.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** {@code --set}. */
public final class SettingsOption {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 900,
      description = "Give a setting; 'fmdp list' shows them all. Repeatable.")
  Map<String, String> values = new LinkedHashMap<>();

  public Settings get() {
    return Settings.of(values);
  }
}
