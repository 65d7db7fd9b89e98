package dev.fmdp.learning.log.internal.components;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.model.TooLargeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The components of a log. An id is the same in any letter case, but 007 is not 7. */
public final class ComponentIndex {
  private static final Pattern WHOLE = Pattern.compile("\\d+(\\.0+)?");

  final Nodes nodes;
  private final List<Site> sites = new ArrayList<>();
  private final Map<String, Route> routes = new HashMap<>();
  private final List<Set<Site>> wideTables = new ArrayList<>();
  private final Remarks remarks;
  private final boolean inLine;
  private final Map<Double, String> spellings = new HashMap<>();
  private final Map<String, String> firstRoutes = new HashMap<>();
  private int last;

  private record Route(String name, Map<String, Site> sites) {}

  public ComponentIndex(boolean inLine, Remarks remarks) {
    this.inLine = inLine;
    this.remarks = remarks;
    nodes = new Nodes(remarks);
  }

  /** Returns whether the order of the components says which are neighbours. */
  boolean inLine() {
    return inLine;
  }

  /** Returns the id of a component that its position names: one spelling for 0.1 and 0.10. */
  String nameOf(double position, String text) {
    return spellings.computeIfAbsent(position, key -> text);
  }

  /** Returns the route on which an id was first seen. */
  String firstRoute(String id, String route) {
    String first = firstRoutes.computeIfAbsent(key(id), unseen -> route);
    if (!first.equals(route)) {
      remarks.note(
          "a component whose route changes stays one, on its first route, as its id was named");
    }
    return first;
  }

  Site site(String route, String id) {
    // Most logs list the components in the same order each time, which spares the look-up.
    Site expected = sites.isEmpty() ? null : sites.get((last + 1) % sites.size());
    Site site =
        expected != null && expected.id.equals(id) && expected.route.equals(route)
            ? expected
            : lookUp(route, id);
    last = site.number;
    return site;
  }

  private Site lookUp(String routeName, String id) {
    Route route =
        routes.computeIfAbsent(
            key(
                routeName.endsWith(".")
                    ? routeName.substring(0, routeName.length() - 1)
                    : routeName),
            key -> new Route(routeName, new HashMap<>()));
    String key = key(id);
    Site site = route.sites().get(key);
    if (site == null) {
      if (sites.size() == Limits.COMPONENTS) {
        throw new TooLargeException(
            "a log holds at most "
                + Limits.COMPONENTS
                + " components; check --id-column, or split the log");
      }
      site = new Site(sites.size(), route.name(), id);
      route.sites().put(key, site);
      sites.add(site);
    } else if (!site.id.equals(id)) {
      remarks.note(
          "ids that differ only in letter case, spacing or a final .0 were taken as one component");
      // The choice of spelling must not depend on the order of the rows.
      site.id = id.compareTo(site.id) < 0 ? id : site.id;
    }
    return site;
  }

  public static String key(String id) {
    return id.endsWith("0") && id.contains(".") && WHOLE.matcher(id).matches()
        ? id.substring(0, id.indexOf('.'))
        : Words.fold(id);
  }

  /** Returns a set to which a wide table adds its components, in the order of its rows. */
  Set<Site> startWideTable() {
    Set<Site> rows = new LinkedHashSet<>();
    wideTables.add(rows);
    return rows;
  }

  public List<Set<Site>> wideTables() {
    return wideTables;
  }

  /** Returns the components by the key of their id, which may repeat between routes. */
  public Map<String, List<Site>> byId() {
    return sites.stream().collect(Collectors.groupingBy(site -> key(site.id)));
  }

  List<Site> sites() {
    return sites;
  }

  /** Returns the pairs of components on one route whose ids differ only in leading zeros. */
  public List<List<Site>> zeroTwins() {
    Pattern zeros = Pattern.compile("(?<![\\d.])0+(?=\\d)");
    List<List<Site>> twins = new ArrayList<>();
    for (Route route : routes.values()) {
      route
          .sites()
          .forEach(
              (key, site) -> {
                String bare = zeros.matcher(key).replaceAll("");
                Site twin = route.sites().get(bare);
                if (twin != null && !bare.equals(key)) {
                  twins.add(List.of(site, twin));
                }
              });
    }
    return twins;
  }

  /** Gives each component its name in plans, with the route where ids repeat between routes. */
  void settleIds() {
    if (sites.stream().allMatch(site -> WHOLE.matcher(site.id).matches())) {
      sites.forEach(site -> site.id = key(site.id));
    }
    if (routes.size() > 1
        && sites.stream().map(site -> key(site.id)).distinct().count() < sites.size()) {
      remarks.note("ids repeat between routes, so each is shown as route/id");
      sites.forEach(site -> site.id = site.route + "/" + site.id);
    }
  }
}
