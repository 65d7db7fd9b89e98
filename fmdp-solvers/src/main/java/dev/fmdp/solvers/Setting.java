package dev.fmdp.solvers;

import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A setting that a plugin declares, and that users give as {@code --set key=value}.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
  private final String key;
  private final String description;
  private final T defaultValue;
  private final String allowed;
  private final List<String> choices;
  private final Function<String, Optional<T>> parser;

  private Setting(
      String key,
      String description,
      T defaultValue,
      String allowed,
      Function<String, Optional<T>> parser) {
    this(key, description, defaultValue, allowed, List.of(), parser);
  }

  private Setting(
      String key,
      String description,
      T defaultValue,
      String allowed,
      List<String> choices,
      Function<String, Optional<T>> parser) {
    this.key = key;
    this.description = description;
    this.defaultValue = defaultValue;
    this.allowed = allowed;
    this.choices = choices;
    this.parser = parser;
  }

  /** Declares a whole number from {@code min} to {@code max}. */
  public static Setting<Integer> ofInt(
      String key, int defaultValue, int min, int max, String description) {
    return new Setting<>(
        key,
        description,
        defaultValue,
        "a whole number from " + min + (max == Integer.MAX_VALUE ? " up" : " to " + max),
        text -> Optional.of(Integer.parseInt(text)).filter(value -> value >= min && value <= max));
  }

  /** Declares a number from {@code min} to {@code max}, which may be infinite. */
  public static Setting<Double> ofDouble(
      String key, double defaultValue, double min, double max, String description) {
    return new Setting<>(
        key,
        description,
        defaultValue,
        "a number from " + min + (max >= Double.MAX_VALUE ? " up" : " to " + max),
        text ->
            Optional.of(Double.parseDouble(text)).filter(value -> value >= min && value <= max));
  }

  /** Declares a setting that is {@code true} or {@code false}. */
  public static Setting<Boolean> ofBoolean(String key, boolean defaultValue, String description) {
    return new Setting<>(
        key,
        description,
        defaultValue,
        "true or false",
        text ->
            Optional.of(text)
                .filter(word -> word.matches("(?i)true|false"))
                .map(Boolean::parseBoolean));
  }

  /** Declares one of several words. */
  public static Setting<String> ofChoice(
      String key, String defaultValue, List<String> choices, String description) {
    return new Setting<>(
        key,
        description,
        defaultValue,
        String.join(" or ", choices),
        List.copyOf(choices),
        text -> choices.stream().filter(text::equalsIgnoreCase).findFirst());
  }

  /** Declares free text. */
  public static Setting<String> ofText(String key, String defaultValue, String description) {
    return new Setting<>(key, description, defaultValue, "text", Optional::of);
  }

  /** Returns the key. */
  public String key() {
    return key;
  }

  /** Returns what the setting does. */
  public String description() {
    return description;
  }

  /** Returns the value that holds when none is given. */
  public T defaultValue() {
    return defaultValue;
  }

  /** Returns the values allowed, in words. */
  public String allowed() {
    return allowed;
  }

  /** Returns the words that a setting from {@link #ofChoice} may be, and nothing for any other. */
  public List<String> choices() {
    return choices;
  }

  T parse(String text) {
    Optional<T> value;
    try {
      value = parser.apply(text.strip());
    } catch (NumberFormatException e) {
      value = Optional.empty();
    }
    return value.orElseThrow(
        () ->
            new InvalidInputException(
                "the setting '" + key + "' must be " + allowed + ", not " + Names.quote(text)));
  }
}
