package dev.fmdp.learning.log;

import dev.fmdp.learning.log.internal.components.Site;
import dev.fmdp.learning.log.internal.panel.Panel;
import dev.fmdp.learning.log.internal.panel.TransitionAudit;
import dev.fmdp.learning.log.internal.panel.Transitions;
import dev.fmdp.learning.log.internal.scan.RawLog;
import dev.fmdp.learning.log.internal.times.Rounds;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * An inspection log as read: components in their physical order, and each one's state and recorded
 * action in each round of inspections. An action follows its round's inspection. Immutable.
 */
public final class InspectionLog {
  /** The state of a component that has no usable grade in a round. */
  public static final int UNKNOWN = -1;

  private final Template template;
  private final String source;
  private final long rows;
  private final List<String> ids;
  private final List<String> routes;
  private final List<String> types;
  private final double[] costScales;
  private final List<Optional<Coordinates>> coordinates;
  private final BitSet gaps = new BitSet();
  private final Transitions transitions;
  private final String interval;
  private final Map<Unused, Long> unused = new EnumMap<>(Unused.class);
  private final List<Assumption> assumptions = new ArrayList<>();
  private final State current;
  private final List<String> notes;
  private final List<String> warnings;

  InspectionLog(Template template, String source, RawLog raw, List<Site> line, Rounds rounds) {
    this.template = template;
    this.source = source;
    rows = raw.rows();
    ids = line.stream().map(Site::id).toList();
    routes = line.stream().map(Site::route).toList();
    types =
        line.stream()
            .map(site -> Objects.requireNonNullElse(site.type(), template.types().get(0)))
            .toList();
    costScales = line.stream().mapToDouble(Site::size).toArray();
    coordinates = line.stream().map(site -> Optional.ofNullable(site.coordinates())).toList();
    IntStream.range(0, line.size()).filter(k -> line.get(k).gapBefore()).forEach(gaps::set);
    Panel panel = new Panel(raw, rounds, line, template.states());
    transitions = new Transitions(template, types, panel, rounds, raw.actions.names());
    interval = rounds.step();
    unused.putAll(
        new TransitionAudit(transitions, ids, template.states(), raw.remarks)
            .run(source, raw.grades.usedDefaultNumbers()));
    current = inferCurrentState();
    notes = raw.remarks.notes();
    warnings = raw.remarks.warnings();
  }

  private State inferCurrentState() {
    int[] levels = new int[ids.size()];
    for (int k = 0; k < levels.length; k++) {
      levels[k] = transitions.state(transitions.labels().size() - 1, k);
      if (levels[k] < 0) {
        Assumption assumption = transitions.assume(k, template.states().size() - 1);
        assumptions.add(assumption);
        levels[k] = assumption.state();
      }
    }
    return State.of(levels);
  }

  /** Returns the template that gave the grades their meaning. */
  public Template template() {
    return template;
  }

  /** Returns the names of the files read. */
  public String source() {
    return source;
  }

  /** Returns the number of data rows read. */
  public long rows() {
    return rows;
  }

  /** Returns the number of components. */
  public int size() {
    return ids.size();
  }

  /** Returns a component's id, as route/id where ids repeat between routes. */
  public String id(int component) {
    return ids.get(component);
  }

  /** Returns the name of a component's type in the template. */
  public String type(int component) {
    return types.get(component);
  }

  /** Returns a component's route, which is blank if the log has none. */
  public String route(int component) {
    return routes.get(component);
  }

  /** Returns a component's length or area, which multiplies its costs; 1 if sizes were not read. */
  public double costScale(int component) {
    return costScales[component];
  }

  /** Returns where a component is, if the log says. */
  public Optional<Coordinates> coordinates(int component) {
    return coordinates.get(component);
  }

  /** Returns whether the line breaks just before a component. */
  public boolean gapBefore(int component) {
    return gaps.get(component);
  }

  /** Returns the number of unbroken stretches of components. */
  public int stretches() {
    return gaps.cardinality() + 1;
  }

  /** Returns the year, number or first day of each round that has grades, earliest first. */
  public List<String> rounds() {
    return transitions.labels();
  }

  /** Returns the time between inspections, which is one epoch, in words. */
  public String interval() {
    return interval;
  }

  /**
   * Returns whether a round is one epoch after the round before it; not so after a missing year.
   */
  public boolean followsDirectly(int round) {
    return transitions.follows(round);
  }

  /** Returns the state that a round's inspection found, or {@link #UNKNOWN}. */
  public int state(int round, int component) {
    return Math.max(UNKNOWN, transitions.state(round, component));
  }

  /** Returns the action after a round's inspection; empty if the template does not know it. */
  public Optional<String> action(int round, int component) {
    return transitions.action(round, component);
  }

  /** Returns the template's option for a round's state and action; empty if it has none. */
  public Optional<Option> option(int round, int component) {
    return Optional.ofNullable(transitions.option(round, component, state(round, component)));
  }

  /**
   * Returns whether a component's step from a round, other than the last, to the next is usable.
   */
  public boolean isUsable(int round, int component) {
    return transitions.fault(round, component) == null;
  }

  /** Returns how many steps are not usable, for every cause. */
  public Map<Unused, Long> unused() {
    return Collections.unmodifiableMap(unused);
  }

  /** Returns what the last inspection found, before any work, filled in by {@link #assumptions}. */
  public State currentState() {
    return current;
  }

  /** Returns the components that have no grade at the last inspection, in order. */
  public List<Assumption> assumptions() {
    return Collections.unmodifiableList(assumptions);
  }

  /** Returns sentences on how the files were read: the columns, the order, the gaps. */
  public List<String> notes() {
    return notes;
  }

  /** Returns sentences on what may need mending in the log or the template, each with its place. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the model of this log's components, given each of the template's types by name. */
  public Model toModel(Function<String, ComponentType> typeOf) {
    Map<String, ComponentType> known = new HashMap<>();
    Model.Builder model = template.toModelBuilder();
    for (int k = 0; k < size(); k++) {
      model.component(
          new Component(id(k), known.computeIfAbsent(type(k), typeOf), costScale(k), gapBefore(k)));
    }
    return model.build();
  }
}
