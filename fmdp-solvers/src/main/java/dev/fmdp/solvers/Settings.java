package dev.fmdp.solvers;

import dev.fmdp.internal.text.Names;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The values given for a plugin's {@link Setting}s, as text. Immutable. */
public final class Settings {
  private final Map<String, String> values;

  private Settings(Map<String, String> values) {
    this.values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  /** Returns no values, so that every default holds. */
  public static Settings defaults() {
    return of(Map.of());
  }

  /** Returns these values, by key. */
  public static Settings of(Map<String, String> values) {
    return new Settings(values);
  }

  /** Returns these values and one more. */
  public Settings with(String key, Object value) {
    Map<String, String> more = new TreeMap<>(values);
    more.put(key, value.toString());
    return of(more);
  }

  /** Returns a setting's value, or its default. */
  public <T> T get(Setting<T> setting) {
    String text = values.get(setting.key());
    return text == null ? setting.defaultValue() : setting.parse(text);
  }

  /** Returns the values given, in order of key. */
  public Map<String, String> asMap() {
    return values;
  }

  /** Returns a value for each of the plugin's settings; refuses an unknown key or a bad value. */
  public Settings resolve(Plugin plugin) {
    Map<String, String> all = new LinkedHashMap<>();
    plugin.settings().forEach(setting -> all.put(setting.key(), String.valueOf(get(setting))));
    for (String key : values.keySet()) {
      if (!all.containsKey(key)) {
        throw Names.unknown(plugin.id() + " setting", key, all.keySet());
      }
    }
    return of(all);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
