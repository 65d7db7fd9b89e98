package dev.fmdp.learning.log.internal.components;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns the text of type cells into types. Where the user names the column and the template has one
 * type, each value becomes a type with those costs, so that its wear is fitted apart.
 */
public final class Types {
  /** More values than this are hardly classes, and would leave each too little to fit. */
  private static final int MOST_SERVED = 100;

  private final Template template;
  private final List<String> declared;
  private final boolean named;

  /** From each value's {@link Words#key} to its type. */
  private final Map<String, String> byKey = new LinkedHashMap<>();

  public Types(Template template, ReadOptions options) {
    this.template = template;
    declared = template.types();
    named = options.columns().containsKey(Role.TYPE);
    declared.forEach(type -> byKey.putIfAbsent(Words.key(type), type));
  }

  List<String> declared() {
    return declared;
  }

  /** Returns whether the template's one type serves for every value. */
  boolean serves() {
    return named && declared.size() == 1;
  }

  /** Returns the type that a cell means, or null if there is none such. */
  @Nullable String of(String text) {
    if (declared.contains(text)) {
      return text;
    }
    String type = byKey.get(Words.key(text));
    if (type != null || !serves()) {
      return type;
    }
    if (byKey.size() > MOST_SERVED) {
      throw new InvalidInputException(
          "--type-column has over " + MOST_SERVED + " different values; name a column of classes");
    }
    byKey.put(Words.key(text), text);
    return text;
  }

  /** Returns the template with a type for each value that it serves, after its own. */
  public Template template() {
    List<String> served = served();
    return served.isEmpty() ? template : template.withCopies(declared.get(0), served);
  }

  private List<String> served() {
    return byKey.values().stream().filter(type -> !declared.contains(type)).toList();
  }

  public void report(ComponentIndex components, Remarks remarks) {
    if (served().isEmpty()) {
      return;
    }
    String own = Names.quote(declared.get(0));
    remarks.note(
        "the template's type "
            + own
            + " gives the costs, and wear is fitted to each of "
            + Remarks.few(served()));
    List<String> untyped =
        components.sites().stream().filter(site -> site.type == null).map(Site::id).toList();
    if (!untyped.isEmpty()) {
      remarks.doubt(
          "these have no type, and were fitted together as " + own + ": " + Remarks.few(untyped));
    }
  }
}
