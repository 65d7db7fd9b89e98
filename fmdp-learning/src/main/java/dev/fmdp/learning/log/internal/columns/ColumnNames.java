package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.tables.Row;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How users name the columns of a header, and how messages name them back. */
final class ColumnNames {
  private static final Pattern NEEDS_NO_QUOTES =
      Pattern.compile("[\\p{L}\\p{N}_.]+(,[\\p{L}\\p{N}_.]+)?");

  private final Row header;

  ColumnNames(Row header) {
    this.header = header;
  }

  /**
   * Returns the columns that a name means: by its exact spelling, else in any case, else with * for
   * any text, else as "column 3".
   */
  List<Integer> find(String name) {
    String folded = Words.fold(name);
    return Stream.<IntPredicate>of(
            i -> header.cell(i).equals(name),
            i -> Words.fold(header.cell(i)).equals(folded),
            i -> folded.contains("*") && matches(folded, Words.fold(header.cell(i))),
            i -> folded.equals(byNumber(i)))
        .map(test -> IntStream.range(0, header.cells().size()).filter(test).boxed().toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns whether a name matches a heading by its text, which "column 3" does not. */
  boolean hasHeading(String name) {
    return find(name).stream().anyMatch(column -> !Words.fold(name).equals(byNumber(column)));
  }

  /** Finds the pieces between the stars from left to right, which needs no backtracking. */
  private static boolean matches(String pattern, String text) {
    String[] pieces = pattern.split("\\*", -1);
    int at = pieces[0].length();
    for (int i = 1; i < pieces.length - 1; i++) {
      int found = text.indexOf(pieces[i], at);
      if (found < 0) {
        return false;
      }
      at = found + pieces[i].length();
    }
    String last = pieces[pieces.length - 1];
    return text.startsWith(pieces[0]) && text.endsWith(last) && at + last.length() <= text.length();
  }

  private static String oneLine(String heading) {
    return heading.replaceAll("[\\s\\p{Cntrl}]+", " ");
  }

  private static String byNumber(int column) {
    return "column " + (column + 1);
  }

  String quoted(int column) {
    return header.cell(column).isEmpty()
        ? byNumber(column)
        : Names.quote(oneLine(header.cell(column)));
  }

  String quoted(List<Integer> columns) {
    return Remarks.some(columns.stream().map(this::quoted).toList());
  }

  /** Returns the option that names a column, ready to paste, and good for other years' files. */
  String option(Role role, int column) {
    return option(role, nameOf(column));
  }

  static String option(Role role, String name) {
    return role.option() + " " + forShell(name);
  }

  /** Returns the option that names both ends. A comma in a heading is left to a star. */
  String nodes(int from, int to) {
    return option(
        Role.FROM_NODE, nameOf(from).replace(',', '*') + "," + nameOf(to).replace(',', '*'));
  }

  String ignoring(int column) {
    return "--ignore-column " + forShell(nameOf(column));
  }

  String nameOf(int column) {
    String heading = header.cell(column);
    return Stream.of(TableSample.inAnyYear(heading), heading)
        .filter(name -> !name.isEmpty() && find(name).equals(List.of(column)))
        .findFirst()
        .orElse(byNumber(column));
  }

  private static String forShell(String name) {
    String line = oneLine(name);
    return NEEDS_NO_QUOTES.matcher(line).matches() ? line : "'" + line.replace("'", "'\\''") + "'";
  }
}
