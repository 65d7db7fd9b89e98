package dev.fmdp.benchmarks;

import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Named values that become columns of a result table, in the order they were set. */
record Factors(Map<String, String> values) {
  static final Factors NONE = new Factors(Map.of());

  Factors with(String name, Object value) {
    if (!name.matches("[A-Za-z][\\w-]*") || ResultTable.reserves(name)) {
      throw new InvalidInputException(
          "a factor cannot be named "
              + Names.quote(name)
              + "; use one word that is not a column of every result table");
    }
    Map<String, String> more = new LinkedHashMap<>(values);
    more.put(name, value instanceof Double number ? ResultTable.text(number) : value.toString());
    return new Factors(Collections.unmodifiableMap(more));
  }
}
