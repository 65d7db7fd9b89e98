package dev.fmdp.learning.log.internal.grades;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the words in a log that the template does not know, with where each is first seen. */
final class UnknownWords {
  /** Bounds the memory used when a column of free text is read by mistake. */
  private static final int MOST_KEPT = 10_000;

  private final Map<String, Word> seen = new LinkedHashMap<>();
  private long total;

  private static final class Word {
    final String text;
    final String place;
    long count;

    Word(String text, String place) {
      this.text = text;
      this.place = place;
    }
  }

  void add(String text, Table table, Row row) {
    total++;
    String key = Words.key(text);
    if (seen.size() < MOST_KEPT || seen.containsKey(key)) {
      seen.computeIfAbsent(key, absent -> new Word(text, table.place(row.number()))).count++;
    }
  }

  long total() {
    return total;
  }

  /** Returns a sentence for each word, the most frequent first. */
  List<String> describe(String kind) {
    return seen.values().stream()
        .sorted(Comparator.comparingLong(word -> -word.count))
        .map(
            word ->
                word.place
                    + ": unknown "
                    + kind
                    + " "
                    + Names.quote(word.text)
                    + ", which occurs "
                    + Remarks.count(word.count, "time"))
        .toList();
  }
}
