package dev.fmdp.learning.log.internal.grades;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.Option;
import dev.fmdp.model.Template;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Turns the text of action cells into the template's actions, each with a code. */
public final class Actions {
  public static final short NONE = 0;
  public static final short UNKNOWN = -1;

  private static final Pattern NOTHING =
      Pattern.compile(
          "none|no|n|false|0|nil|(do[ _-]?)?nothing|no["
              + " _-]?(action|work|maintenance)|inspect(ion|ed)?");
  private static final Set<String> YES = Set.of("yes", "y", "true", "1", "x");

  private final List<String> names;
  private final Map<String, Short> cache = new HashMap<>();
  private final UnknownWords unknownWords = new UnknownWords();

  private final Template template;

  public Actions(Template template) {
    this.template = template;
    names =
        template.types().stream()
            .flatMap(type -> template.options(type).stream())
            .map(Option::action)
            .distinct()
            .toList();
  }

  /** Returns the names by code; the first is {@code none}. */
  public List<String> names() {
    return names;
  }

  public static boolean meansNone(String text) {
    return (Words.isMissing(text) && !text.equals("?"))
        || NOTHING.matcher(Words.key(text)).matches();
  }

  public short read(String text, Table table, Row row) {
    Short cached = cache.get(text);
    short code = cached == null ? interpret(text) : cached;
    if (code == UNKNOWN) {
      unknownWords.add(text, table, row);
    } else if (cached == null) {
      cache.put(text, code);
    }
    return code;
  }

  /** Returns whether a text names some work outright, as "yes" and "none" do not. */
  public boolean isNamed(String text) {
    return !YES.contains(Words.key(text)) && interpret(text) > NONE;
  }

  /** Tries ever looser matches, and takes the first that exactly one action passes. */
  private short interpret(String text) {
    String word = Words.key(text);
    List<Predicate<String>> tests =
        List.of(
            template.actionOf(text).orElse(text)::equals,
            name -> Words.key(name).equals(word),
            name -> name.equals(Option.NONE) && meansNone(text),
            name -> isFormOf(Words.key(name), word),
            name -> names.size() == 2 && !name.equals(Option.NONE) && YES.contains(word));
    for (Predicate<String> test : tests) {
      List<String> found = names.stream().filter(test).toList();
      if (found.size() == 1) {
        return (short) names.indexOf(found.get(0));
      }
    }
    return UNKNOWN;
  }

  private static boolean isFormOf(String verb, String word) {
    return word.equals(verb.replaceFirst("e$", "") + "ing")
        || (word.startsWith(verb)
            && Set.of("d", "ed", "ment").contains(word.substring(verb.length())));
  }

  public void report(Remarks remarks) {
    for (String text : unknownWords.describe("action")) {
      remarks.warn(
          "unknown actions",
          () ->
              text
                  + "; what followed it was not used. The template has "
                  + String.join(", ", names)
                  + ", and its actionLabels can give them other names");
    }
  }
}
