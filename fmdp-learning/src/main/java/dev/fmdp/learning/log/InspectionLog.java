package dev.fmdp.learning.log;

import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.components.Junctions;
import dev.fmdp.learning.log.internal.components.Site;
import dev.fmdp.learning.log.internal.panel.PairAudit;
import dev.fmdp.learning.log.internal.panel.Pairs;
import dev.fmdp.learning.log.internal.panel.Panel;
import dev.fmdp.learning.log.internal.panel.Present;
import dev.fmdp.learning.log.internal.panel.Visits;
import dev.fmdp.learning.log.internal.panel.Work;
import dev.fmdp.learning.log.internal.panel.ZeroRounds;
import dev.fmdp.learning.log.internal.scan.RawLog;
import dev.fmdp.learning.log.internal.times.Rounds;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An inspection log as read: components in their physical order, and each one's own visits. Wear is
 * fitted to the {@link #pairs} of successive visits. The visits are also grouped into {@link
 * #rounds} of about one epoch, in which an action follows its round's inspection. Immutable.
 */
public final class InspectionLog {
  /** The state of a component that has no usable grade in a round. */
  public static final int UNKNOWN = -1;

  private final Template template;
  private final String source;
  private final long rows;
  private final ReadOptions options;
  private final List<String> ids;
  private final List<String> routes;
  private final List<String> types;
  private final double[] costScales;
  private final List<Optional<Coordinates>> coordinates;
  private final List<Optional<String>> geometries;

  /** By component that was never graded, its age in epochs; otherwise NaN. */
  private final double[] ungradedAges;

  private final BitSet gaps;
  private final BitSet retired;

  /** By component, its index in the fields that cover the whole log, retired ones included. */
  private final int[] kept;

  /** Null if no component was left out. */
  private final @Nullable InspectionLog whole;

  /** Null unless the layout is a network. */
  private final @Nullable Junctions links;

  private final boolean inRowOrder;
  private final Visits visits;
  private final Work work;
  private final Pairs pairs;
  private final Present present;
  private final List<String> labels;
  private final Timeline timeline;
  private final String interval;
  private final Map<Unused, Long> unused = new EnumMap<>(Unused.class);
  private final List<Assumption> assumptions = new ArrayList<>();
  private final State current;
  private final List<String> notes;
  private final List<String> warnings;

  InspectionLog(
      Template template,
      String source,
      RawLog raw,
      List<Site> line,
      Rounds rounds,
      ReadOptions options) {
    this.template = template;
    this.source = source;
    this.options = options;
    rows = raw.rows();
    ids = line.stream().map(Site::id).toList();
    kept = IntStream.range(0, ids.size()).toArray();
    whole = null;
    routes = line.stream().map(Site::route).toList();
    types =
        line.stream()
            .map(site -> Objects.requireNonNullElse(site.type(), template.types().get(0)))
            .toList();
    costScales = line.stream().mapToDouble(Site::size).toArray();
    coordinates = line.stream().map(site -> Optional.ofNullable(site.coordinates())).toList();
    gaps = new BitSet();
    IntStream.range(0, line.size()).filter(k -> line.get(k).gapBefore()).forEach(gaps::set);
    boolean placed = line.stream().anyMatch(Site::isPlaced);
    links = template.terms().network() ? new Junctions(line, raw.remarks) : null;
    inRowOrder = links == null && !placed && !raw.components.wideTables().isEmpty();
    visits = Panel.of(raw, rounds, line, options.readings());
    ZeroRounds.report(raw.observations, rounds, template.states().size() - 1, raw.remarks);
    work = new Work(template, types, visits, raw.actions.names());
    // Where grades can be wrong, a better one needs no explanation.
    pairs =
        new Pairs(
            work,
            rounds,
            template.hasHiddenStates() || options.improvements() == LogFormat.Improvements.KEEP);
    present = new Present(work, rounds);
    ungradedAges =
        IntStream.range(0, line.size())
            .mapToDouble(
                k ->
                    Double.isNaN(present.age(k))
                        ? raw.origins.ofUngraded(line.get(k).number(), rounds)
                        : Double.NaN)
            .toArray();
    labels = IntStream.range(0, rounds.size()).mapToObj(rounds::label).toList();
    interval = rounds.step();
    timeline =
        new Timeline(rounds.newest(), rounds.stepLength(), rounds.hasDates(), rounds.hasYears());
    if (links == null && !placed && !template.terms().independent() && ids.size() > stretches()) {
      raw.remarks.note(
          "the log has no positions, so that order alone says which components are neighbours,"
              + " which may affect each other's wear and share a set-up; if they are not in a line,"
              + " put 'layout: independent' in the template");
    }
    unused.putAll(
        new PairAudit(
                pairs,
                ids,
                template.states(),
                options.allowsOneSurvey(),
                template.hasHiddenStates(),
                raw.remarks)
            .run(source, raw.grades.usedDefaultNumbers(), present));

    geometries = line.stream().map(site -> Optional.ofNullable(site.geometry())).toList();
    retired = present.retired(pairs);
    if (!retired.isEmpty()) {
      raw.remarks.doubt(
          "taken as retired, as they have left the rounds: "
              + Remarks.few(retired())
              + (options.keepsRetired()
                  ? "; they are planned for, as asked"
                  : "; they are fitted but not planned for, unless you add --retired keep"));
    }
    if (visits.pairsFromNew() > 0) {
      raw.remarks.doubt(
          "wear is fitted to the ages of "
              + Remarks.count(visits.pairsFromNew(), "component")
              + ", each taken to have started in the best state; repairs that are not recorded, and"
              + " assets that were demolished, make wear look slower than it is");
    }
    current = inferCurrentState();
    notes = raw.remarks.notes();
    warnings = raw.remarks.warnings();
  }

  private InspectionLog(InspectionLog all) {
    whole = all;
    kept = IntStream.range(0, all.size()).filter(k -> !all.retired.get(k)).toArray();
    template = all.template;
    source = all.source;
    options = all.options;
    rows = all.rows;
    ids = all.ids;
    routes = all.routes;
    types = all.types;
    costScales = all.costScales;
    coordinates = all.coordinates;
    geometries = all.geometries;
    gaps = all.gaps;
    ungradedAges = all.ungradedAges;
    retired = all.retired;
    links = all.links;
    inRowOrder = all.inRowOrder;
    visits = all.visits;
    work = all.work;
    pairs = all.pairs;
    present = all.present;
    labels = all.labels;
    timeline = all.timeline;
    interval = all.interval;
    unused.putAll(all.unused);
    notes = all.notes;
    warnings = all.warnings;
    current = inferCurrentState();
  }

  InspectionLog inService() {
    return retired.isEmpty() || options.keepsRetired() ? this : new InspectionLog(this);
  }

  /** Returns the log with its retired components too, which is what wear is fitted to. */
  public InspectionLog withRetired() {
    return whole == null ? this : whole;
  }

  /** Returns the ids of the components that have left a log of regular rounds. */
  public List<String> retired() {
    return retired.stream().mapToObj(ids::get).toList();
  }

  /** Returns a component's index here from that in the whole log; negative if it was left out. */
  private int indexOf(int inWhole) {
    return whole == null ? inWhole : Arrays.binarySearch(kept, inWhole);
  }

  private State inferCurrentState() {
    int[] levels = new int[kept.length];
    for (int k = 0; k < levels.length; k++) {
      Assumption assumed = present.assumption(kept[k]).orElse(null);
      levels[k] = assumed == null ? present.state(kept[k]) : assumed.state();
      if (assumed != null) {
        assumptions.add(new Assumption(k, assumed.state(), assumed.reason()));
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

  /** Returns the radius that the template's {@code log} block or the format imposes on a fit. */
  public Optional<Integer> radius() {
    return Optional.ofNullable(options.radius());
  }

  /** Returns the largest radius that they ask a fit to try. */
  public Optional<Integer> maxRadius() {
    return Optional.ofNullable(options.maxRadius());
  }

  /** Returns the number of components. */
  public int size() {
    return kept.length;
  }

  /** Returns a component's id, as route/id where ids repeat between routes. */
  public String id(int component) {
    return ids.get(kept[component]);
  }

  /** Returns the name of a component's type in the template. */
  public String type(int component) {
    return types.get(kept[component]);
  }

  /** Returns a component's route, which is blank if the log has none. */
  public String route(int component) {
    return routes.get(kept[component]);
  }

  /** Returns a component's length or area, which multiplies its costs; 1 if sizes were not read. */
  public double costScale(int component) {
    return costScales[kept[component]];
  }

  /** Returns where a component is, if the log says. */
  public Optional<Coordinates> coordinates(int component) {
    return coordinates.get(kept[component]);
  }

  /** Returns a component's geometry as GeoJSON text, if the log is GeoJSON in degrees. */
  public Optional<String> geometry(int component) {
    return geometries.get(kept[component]);
  }

  /** Returns how many epochs before epoch 0 a component was new, if the log has its age. */
  public OptionalDouble age(int component) {
    double age = present.sinceNew(kept[component]);
    return Double.isNaN(age) ? OptionalDouble.empty() : OptionalDouble.of(age);
  }

  /** Returns all that is recorded of a component, earliest first. */
  public List<LogEntry> history(int component) {
    double age = ungradedAges[kept[component]];
    List<LogEntry> entries = present.history(kept[component]);
    return Double.isNaN(age)
        ? entries
        : Stream.concat(
                Stream.of(new LogEntry(age, template.states().size() - 1, Option.NONE, true)),
                entries.stream().filter(entry -> entry.epochsAgo() < age))
            .toList();
  }

  /** Returns the number behind a component's current state, if its newest grade is a number. */
  public OptionalDouble measurement(int component) {
    double value = present.measure(kept[component]);
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** Returns whether the line breaks just before a component. */
  public boolean gapBefore(int component) {
    // A ring cannot break, so it closes over a retired component.
    return component > 0
        && (gaps.get(kept[component]) || (kept[component] > kept[component - 1] + 1 && isLine()));
  }

  private boolean isLine() {
    return links == null && !template.terms().independent() && template.layout() == Layout.LINE;
  }

  /** Returns whether nothing but the order of the rows puts the components in order. */
  public boolean isInRowOrder() {
    return inRowOrder;
  }

  /** Returns the number of unbroken stretches of components; in a network, of connected parts. */
  public int stretches() {
    return links == null
        ? (int) IntStream.range(0, size()).filter(this::gapBefore).count() + 1
        : links.parts();
  }

  /** Returns the components that share an end with one; none unless the layout is a network. */
  public int[] neighbours(int component) {
    return links == null
        ? new int[0]
        : Arrays.stream(links.neighbours(kept[component]))
            .map(this::indexOf)
            .filter(k -> k >= 0)
            .toArray();
  }

  /** Returns the year, number or first day of each round that has grades, earliest first. */
  public List<String> rounds() {
    return labels;
  }

  /**
   * Returns whether the visits keep to the rounds: at least half of the pairs are one epoch apart,
   * and nine in ten are whole epochs apart.
   */
  public boolean hasRegularRounds() {
    return visits.regular();
  }

  /** Returns when a plan's epochs fall. */
  public Timeline timeline() {
    return timeline;
  }

  /** Returns one epoch in words: the usual time between inspections, unless one was given. */
  public String interval() {
    return interval;
  }

  /**
   * Returns whether a round is one epoch after the round before it; not so after a missing year.
   */
  public boolean followsDirectly(int round) {
    return pairs.follows(round);
  }

  /** Returns the state that a round's newest inspection found, or {@link #UNKNOWN}. */
  public int state(int round, int component) {
    return Math.max(UNKNOWN, visits.state(round, kept[component]));
  }

  /** Returns the action after a round's inspection; empty if the template does not know it. */
  public Optional<String> action(int round, int component) {
    return work.action(round, kept[component]);
  }

  /** Returns the template's option for a round's state and action; empty if it has none. */
  public Optional<Option> option(int round, int component) {
    return Optional.ofNullable(work.inRound(round, kept[component]));
  }

  /**
   * Returns whether a component's step from a round, other than the last, to the next is usable.
   */
  public boolean isUsable(int round, int component) {
    return pairs.leadsToNext(round, kept[component]);
  }

  /** Returns the pairs of successive graded visits that can be used, by round and component. */
  public Stream<VisitPair> pairs() {
    return whole == null
        ? pairs.used()
        : pairs
            .used()
            .filter(pair -> !retired.get(pair.component()))
            .map(
                pair ->
                    new VisitPair(
                        indexOf(pair.component()),
                        pair.round(),
                        pair.start(),
                        pair.duration(),
                        pair.gap(),
                        pair.option(),
                        pair.next()));
  }

  /** Returns the number of pairs of successive graded visits. */
  public long availablePairs() {
    return pairs.available();
  }

  /** Returns the number of {@link #pairs}, with those of retired components. */
  public long usedPairs() {
    return pairs.usedCount();
  }

  /** Returns what was last known of a component, some epochs after another's pair began. */
  public Sighting lastSeen(int component, VisitPair pair, double epochs) {
    return pairs.lastSeen(kept[component], pair, epochs);
  }

  /** Returns how many pairs of visits are not usable, for every cause. */
  public Map<Unused, Long> unused() {
    return Collections.unmodifiableMap(unused);
  }

  /** Returns each newest grade, before any work at it, amended by {@link #assumptions}. */
  public State currentState() {
    return current;
  }

  /** Returns how many epochs before epoch 0 a component was last graded, if it ever was. */
  public OptionalDouble gradeAge(int component) {
    double age = present.age(kept[component]);
    return Double.isNaN(age) ? OptionalDouble.empty() : OptionalDouble.of(age);
  }

  /** Returns the date, year or number of a component's newest grade, if it has one. */
  public Optional<String> lastGraded(int component) {
    return present.lastGraded(kept[component]);
  }

  /**
   * Returns the components whose state is assumed, in order: those that have no grade, conflicting
   * grades or later work, or that missed the last of regular rounds.
   */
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
      model.neighbours(id(k), Arrays.stream(neighbours(k)).mapToObj(this::id).toList());
    }
    return model.build();
  }
}
