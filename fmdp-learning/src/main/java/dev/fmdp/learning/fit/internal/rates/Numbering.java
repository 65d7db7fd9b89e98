package dev.fmdp.learning.fit.internal.rates;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the different rows of small whole numbers, each held as a character. Not thread-safe. */
final class Numbering {
  private final List<String> rows = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  long numberOf(char[] row) {
    return numbers.computeIfAbsent(
        new String(row),
        text -> {
          rows.add(text);
          return rows.size() - 1;
        });
  }

  char[] row(long number) {
    return rows.get((int) number).toCharArray();
  }
}
