package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the words in a log that the template does not know, with where each is first seen. */
final class Strangers {
  private static final int MOST_KEPT = 10_000;

  private final Map<String, Stranger> seen = new LinkedHashMap<>();
  private long total;

  private static final class Stranger {
    final String text;
    final String place;
    long count;

    Stranger(String text, String place) {
      this.text = text;
      this.place = place;
    }
  }

  void add(String text, Table table, Row row) {
    total++;
    String key = Words.key(text);
    if (seen.size() < MOST_KEPT || seen.containsKey(key)) {
      seen.computeIfAbsent(key, absent -> new Stranger(text, table.place(row.number()))).count++;
    }
  }

  long total() {
    return total;
  }

  /** Returns a sentence for each word, the most frequent first. */
  List<String> describe(String kind) {
    return seen.values().stream()
        .sorted(Comparator.comparingLong(stranger -> -stranger.count))
        .map(
            stranger ->
                stranger.place
                    + ": unknown "
                    + kind
                    + " "
                    + Names.quote(stranger.text)
                    + ", which occurs "
                    + Remarks.count(stranger.count, "time"))
        .toList();
  }
}
