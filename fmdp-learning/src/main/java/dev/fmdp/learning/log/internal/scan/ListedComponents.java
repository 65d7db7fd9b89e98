package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.internal.text.Formulas;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.columns.PlainHeader;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the component that a row of a work list is about. A spreadsheet may have turned its id into
 * a number or a date, and so into another's id, so the row's other cells must agree.
 */
public final class ListedComponents {
  private static final String REMEDY =
      "A spreadsheet changes ids that look like numbers or dates, but not in a work list that fmdp"
          + " wrote as .xlsx";

  /** A column of a work list that describes the component. */
  private record Fact(String heading, IntFunction<String> of, Set<String> keys) {}

  private final Model model;
  private final Remarks remarks;
  private final Map<String, List<Integer>> byKey;
  private final List<Fact> facts;

  public ListedComponents(Model model, State state, Remarks remarks) {
    model.check(state);
    this.model = model;
    this.remarks = remarks;
    byKey =
        IntStream.range(0, model.size()).boxed().collect(Collectors.groupingBy(k -> key(id(k))));
    facts =
        List.of(
            fact(
                "place",
                k -> Integer.toString(k + 1),
                IntStream.rangeClosed(1, model.size()).mapToObj(Integer::toString)),
            fact(
                "type", k -> model.type(k).name(), model.types().stream().map(ComponentType::name)),
            fact("condition", k -> model.states().get(state.get(k)), model.states().stream()));
  }

  private static Fact fact(String heading, IntFunction<String> of, Stream<String> possible) {
    return new Fact(heading, of, possible.map(ListedComponents::key).collect(Collectors.toSet()));
  }

  /** Returns the row's id as the model spells it, or as written if nothing points to one. */
  public String idOf(Table table, PlainHeader header, Row row) {
    String cell = row.cell(header.component);
    List<Integer> alike = byKey.getOrDefault(key(cell), List.of());
    List<Integer> spelt = spelt(alike, cell);
    List<Integer> named = spelt.isEmpty() ? alike : spelt;
    if (named.isEmpty()) {
      double place = Words.number(row.cell(header.column("place")));
      if (place >= 1 && place <= model.size()) {
        throw table.error(
            row,
            "no component has the id %s, and the one at its place is %s. %s"
                .formatted(Names.quote(cell), Names.quote(id((int) place - 1)), REMEDY));
      }
      return cell;
    }
    List<Integer> possible =
        alike.stream().filter(k -> contradiction(header, row, k).isEmpty()).toList();
    List<Integer> agreed = named.stream().filter(possible::contains).toList();
    if (agreed.isEmpty()) {
      throw table.error(
          row,
          contradiction(header, row, named.get(0))
              + "; correct the row, or empty that cell to go by the id"
              + (possible.isEmpty() ? "" : ". The row fits " + ids(possible) + ". " + REMEDY));
    }
    if (agreed.size() > 1) {
      throw table.error(
          row, Names.quote(cell) + " could be any of " + ids(agreed) + "; give the id in full");
    }
    String id = id(agreed.get(0));
    // Only the plainest spelling of a number is what a spreadsheet leaves of the others.
    if (possible.size() > 1 && !Double.isNaN(Words.number(cell)) && cell.equals(Words.key(cell))) {
      remarks.warn(
          "ids that are one number",
          () ->
              "%s: taken as %s, but a spreadsheet saves %s alike; a column 'place' would tell them apart"
                  .formatted(table.place(row.number()), Names.quote(id), ids(possible)));
    }
    return id;
  }

  /** Returns the component with just this id; an apostrophe before it may be a guard. */
  private List<Integer> spelt(List<Integer> alike, String cell) {
    return Stream.of(Formulas.unguard(cell), cell)
        .flatMap(id -> alike.stream().filter(k -> id(k).equals(id)))
        .limit(1)
        .toList();
  }

  /**
   * Returns how a row contradicts a component, or nothing. A cell that means nothing in this model,
   * such as a street under 'place', is the user's own note.
   */
  private String contradiction(PlainHeader header, Row row, int k) {
    for (Fact fact : facts) {
      String cell = row.cell(header.column(fact.heading));
      if (!cell.isEmpty()
          && fact.keys.contains(key(cell))
          && !key(cell).equals(key(fact.of.apply(k)))) {
        return "the %s of %s is %s, but this row says %s"
            .formatted(
                fact.heading, Names.quote(id(k)), Names.quote(fact.of.apply(k)), Names.quote(cell));
      }
    }
    return "";
  }

  private String id(int k) {
    return model.components().get(k).id();
  }

  private String ids(List<Integer> components) {
    return Remarks.some(components.stream().map(k -> Names.quote(id(k))).toList());
  }

  /** Is the same for any case, leading apostrophes and zeros, and spelling of a number. */
  private static String key(String text) {
    String word = Words.fold(text).replace('\u2212', '-').replaceFirst("^'+", "");
    // A double would join ids of more than 15 digits.
    return Double.isNaN(Words.number(word))
        ? word.replaceFirst("^0+", "")
        : new BigDecimal(Words.strip(word)).stripTrailingZeros().toString();
  }
}
