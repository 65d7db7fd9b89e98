package dev.fmdp.learning.log.internal.columns;

import static dev.fmdp.learning.log.internal.columns.Assignment.preferring;
import static dev.fmdp.learning.log.internal.columns.Assignment.those;

import dev.fmdp.learning.log.internal.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses the column that names the components, by its heading and its {@link Identity}. */
final class IdChoice {
  /** Up to this many clashes are slips, which are reported row by row. */
  private static final int FEW_CLASHES = 5;

  /** A rival to a row number must pair at least this share as many rows as the number does. */
  private static final double RIVAL_SHARE = 0.7;

  private final Assignment columns;
  private final ColumnSample sample;
  private final boolean wide;
  private final int position;
  private final Map<Integer, Identity> identities = new HashMap<>();

  /** The columns that could be the id, though their headings do not say so. */
  private final List<Integer> unheaded;

  private IdChoice(Assignment columns, boolean wide, List<Integer> grades) {
    this.columns = columns;
    this.wide = wide;
    sample = columns.sample;
    position = columns.index(Role.POSITION);
    unheaded =
        those(
            columns.free(),
            column ->
                columns.fit(Role.ID, column) == 0
                    && !grades.contains(column)
                    && Identity.mayName(columns, column));
  }

  /**
   * {@code grades} are free columns that surely hold grades. A wide log or a network may get no id.
   */
  static void choose(Assignment columns, boolean wide, List<Integer> grades) {
    if (!columns.has(Role.ID)) {
      new IdChoice(columns, wide, grades).choose();
    }
  }

  private void choose() {
    List<Integer> headed =
        those(columns.headed(Role.ID), column -> sample.size() == 0 || !sample.isEmpty(column));
    // An export's row number gives way to a position or another id that shows it to be one.
    List<Integer> trusted =
        those(headed, column -> rivalsOfRowNumber(column).stream().noneMatch(this::isKnown));
    if (trusted.isEmpty()) {
      chooseByValues();
      return;
    }
    List<Integer> best = preferring(trusted, column -> identity(column).isUnique());
    best = preferring(best, column -> rivalsOfRowNumber(column).isEmpty());
    best = preferring(best, column -> !isVague(column) || !sample.isCounter(column));
    best = preferring(best, column -> identity(column).persists());
    columns.takeOnly(Role.ID, columns.bestHeaded(Role.ID, fewestClashes(best)));
    check(columns.index(Role.ID));
  }

  private boolean isVague(int column) {
    return columns.fit(Role.ID, column) == Headings.VAGUE;
  }

  private boolean isKnown(int column) {
    return column == position || columns.fit(Role.ID, column) > 0;
  }

  /** Stops where the column with the best heading looks wrong, and another looks right. */
  private void check(int id) {
    Identity chosen = identity(id);
    List<Integer> rivals = rivalsOfRowNumber(id);
    if (!rivals.isEmpty()) {
      throw columns.doubt(
          Role.ID, id, "it seems only to number the rows, which differ between visits", rivals);
    }
    if (chosen.revisits() == 0 && columns.has(Role.TIME) && columns.table.isSampledWhole()) {
      List<Integer> lasting =
          finest(those(withPosition(unheaded), column -> identity(column).fits()));
      if (!lasting.isEmpty() && chosen.rows() > FEW_CLASHES) {
        throw columns.doubt(Role.ID, id, "no value comes back at a later visit", lasting);
      }
    }
    if (chosen.clashes() > 1 && columns.options.readings() == null) {
      List<Integer> unique =
          those(
              withPosition(unheaded),
              column ->
                  identity(column).clashes() == 0
                      && identity(column).rows() >= chosen.rows()
                      && identity(column).revisits() >= RIVAL_SHARE * chosen.revisits()
                      && (identity(column).persists() || !sample.isNumeric(column)));
      if (!unique.isEmpty()) {
        throw columns.doubt(Role.ID, id, "several rows of one visit share a value", unique);
      }
      requireNoHiddenRoute(id);
    }
  }

  /** Ids that clash throughout may be numbered afresh on each route. */
  private void requireNoHiddenRoute(int id) {
    if (identity(id).isUnique() || identity(id).clashes() <= FEW_CLASHES) {
      return;
    }
    Role role = columns.has(Role.ROUTE) ? Role.DIRECTION : Role.ROUTE;
    List<Integer> routes = those(unheaded, column -> separates(column, id));
    if (!routes.isEmpty() && !columns.has(role)) {
      throw columns.table.error(
          columns.header,
          "several rows of one visit share an id in the column "
              + columns.names.quoted(id)
              + "; if they are different components, add "
              + columns.offer(role, routes)
              + ", and if they are readings of one, --readings worst or --readings mean");
    }
  }

  private boolean separates(int route, int id) {
    Identity within =
        Identity.of(columns, id, columns.index(Role.TIME), columns.index(Role.ROUTE), route);
    return within.clashes() == 0
        && 2 * sample.distinct(route) <= within.components()
        && (wide || within.persists());
  }

  /** A pipe is often known by its two ends. A number that does no better may be its length. */
  private boolean endsName() {
    int from = columns.index(Role.FROM_NODE);
    int to = columns.index(Role.TO_NODE);
    int clashes =
        sample.size() - sample.distinct(from, to, columns.index(Role.TIME), ColumnSample.TABLE);
    return unheaded.stream()
        .filter(column -> identity(column).isUnique() && (wide || identity(column).persists()))
        .allMatch(column -> sample.isNumeric(column) && identity(column).clashes() >= clashes);
  }

  private void chooseByValues() {
    if (columns.has(Role.FROM_NODE) && endsName()) {
      return;
    }
    List<Integer> spare = those(columns.free(), column -> !sample.isEmpty(column));
    if (wide && takeFirstSpare(spare)) {
      return;
    }
    List<Integer> unique = those(unheaded, column -> identity(column).isUnique());
    List<Integer> fitting =
        those(
            unique,
            column -> (wide || identity(column).persists()) && rivalsOfRowNumber(column).isEmpty());
    List<Integer> best = finest(fewestClashes(fitting));
    boolean named = best.size() == 1 && !sample.isNumeric(best.get(0));
    boolean placed = position >= 0 && (spare.isEmpty() || identity(position).isUnique());
    if (placed && !(named && identity(best.get(0)).clashes() <= identity(position).clashes())) {
      columns.take(Role.ID, position);
    } else if (!best.isEmpty()) {
      columns.takeOnly(Role.ID, best);
    } else if (!wide || !spare.isEmpty()) {
      throw columns.missing(Role.ID, finest(unique), unique.isEmpty() ? routeAdvice() : "");
    }
  }

  /** Where no column is unique, one may be so within each value of another. */
  private String routeAdvice() {
    List<Integer> routes =
        those(
            unheaded,
            route ->
                !sample.isNumeric(route)
                    && withPosition(unheaded).stream().anyMatch(id -> separates(route, id)));
    return routes.isEmpty() || columns.has(Role.ROUTE)
        ? ""
        : "; or, if ids or positions start afresh on each route, add "
            + columns.offer(Role.ROUTE, routes);
  }

  /** A wide log usually starts with its id, whatever the heading. */
  private boolean takeFirstSpare(List<Integer> spare) {
    if (spare.isEmpty() || (spare.size() > 1 && spare.get(0) != 0)) {
      return false;
    }
    int first = spare.get(0);
    boolean fits =
        identity(first).isUnique()
            && rivalsOfRowNumber(first).isEmpty()
            && (identity(first).clashes() == 0
                || unheaded.stream()
                    .noneMatch(
                        other ->
                            !sample.isNumeric(other)
                                && !sample.isEmpty(other)
                                && identity(other).clashes() == 0));
    if (fits) {
      columns.take(Role.ID, first);
    }
    return fits;
  }

  /**
   * Drops the candidates that only group components, such as a class or an inspector, and prefers
   * names to numbers, which may be lengths.
   */
  private List<Integer> finest(List<Integer> all) {
    List<Integer> candidates =
        preferring(
            all,
            column ->
                identity(column).isRegular()
                    || (identity(column).persists() && !sample.isNumeric(column)));
    int most =
        candidates.stream().mapToInt(column -> identity(column).components()).max().orElse(0);
    List<Integer> fine =
        those(
            candidates,
            column ->
                candidates.stream().noneMatch(other -> groups(column, other))
                    && (2 * identity(column).components() > most || !sample.isNumeric(column)));
    int mostNames =
        those(fine, column -> !sample.isNumeric(column)).stream()
            .mapToInt(column -> identity(column).components())
            .max()
            .orElse(0);
    List<Integer> many = those(fine, column -> 2 * identity(column).components() > mostNames);
    return preferring(
        many, column -> !sample.isNumeric(column) && identity(column).components() >= most);
  }

  /** Returns whether one column has fewer values than another, which determines it. */
  private boolean groups(int coarse, int fine) {
    return sample.distinct(coarse) < sample.distinct(fine)
        && sample.distinct(fine, coarse) == sample.distinct(fine);
  }

  private List<Integer> fewestClashes(List<Integer> candidates) {
    int fewest = candidates.stream().mapToInt(this::faults).min().orElse(0);
    return those(candidates, column -> faults(column) == fewest);
  }

  /** Counts the rows that a column fails to name: by a clash, or by a blank. */
  private int faults(int column) {
    return identity(column).clashes() + sample.size() - identity(column).rows();
  }

  /**
   * If a column counts up by one, returns the columns that also identify components, and show that
   * one component has had two numbers.
   */
  private List<Integer> rivalsOfRowNumber(int column) {
    if (!sample.isCounter(column)) {
      return List.of();
    }
    List<Integer> others = withPosition(unheaded);
    others.addAll(columns.headed(Role.ID));
    int route = columns.index(Role.ROUTE);
    int direction = columns.index(Role.DIRECTION);
    return those(
        others,
        other ->
            identity(other).clashes() == 0
                && identity(other).persists()
                && identity(other).revisits() >= RIVAL_SHARE * identity(column).revisits()
                && (identity(column).persists() || isKnown(other))
                && sample.distinct(other, route, direction, column) > identity(other).components());
  }

  private List<Integer> withPosition(List<Integer> candidates) {
    List<Integer> all = new ArrayList<>(candidates);
    if (position >= 0) {
      all.add(position);
    }
    return all;
  }

  private Identity identity(int column) {
    return identities.computeIfAbsent(
        column, id -> Identity.of(columns, id, columns.index(Role.TIME)));
  }
}
