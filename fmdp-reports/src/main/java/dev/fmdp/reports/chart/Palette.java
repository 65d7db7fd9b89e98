package dev.fmdp.reports.chart;

import static org.knowm.xchart.style.markers.SeriesMarkers.CIRCLE;
import static org.knowm.xchart.style.markers.SeriesMarkers.CROSS;
import static org.knowm.xchart.style.markers.SeriesMarkers.DIAMOND;
import static org.knowm.xchart.style.markers.SeriesMarkers.PLUS;
import static org.knowm.xchart.style.markers.SeriesMarkers.SQUARE;
import static org.knowm.xchart.style.markers.SeriesMarkers.TRIANGLE_DOWN;
import static org.knowm.xchart.style.markers.SeriesMarkers.TRIANGLE_UP;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.knowm.xchart.style.markers.Marker;

/**
 * Gives each method one look throughout a report. The colours are Okabe and Ito's and Paul Tol's,
 * made for colour-blind readers; markers and dashes tell the methods apart in greyscale.
 */
public final class Palette {
  record Look(Color colour, Marker marker, BasicStroke line) {}

  private static final BasicStroke SOLID =
      new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  private static final BasicStroke DASHED = dashes(7, 4);
  private static final BasicStroke DOTTED = dashes(2, 3);
  private static final BasicStroke CHAINED = dashes(8, 3, 2, 3);
  private static final List<BasicStroke> LINES = List.of(SOLID, DASHED, DOTTED, CHAINED);

  private static final Map<String, Look> BUILT_IN = new LinkedHashMap<>();
  private static final List<Integer> SPARE_COLOURS =
      List.of(0x882255, 0x44aa99, 0x999933, 0x56b4e9, 0xcc6677);
  private static final List<Marker> SPARE_MARKERS =
      List.of(DIAMOND, TRIANGLE_DOWN, CIRCLE, SQUARE, TRIANGLE_UP, CROSS, PLUS);

  static {
    // Solvers and learners never share a chart, so each default is blue and each printed one red.
    define("fvi", 0x0072b2, CIRCLE, SOLID);
    define("fvi-printed", 0xd55e00, SQUARE, DASHED);
    define("alp", 0x009e73, TRIANGLE_UP, CHAINED);
    define("dual", 0xcc79a7, DIAMOND, SOLID);
    define("assets", 0x117733, PLUS, SOLID);
    define("exact", 0x000000, TRIANGLE_DOWN, SOLID);
    define("flat", 0xe69f00, DIAMOND, DASHED);
    define("auto", 0x332288, SQUARE, SOLID);
    define("burlap", 0x8c510a, TRIANGLE_UP, DASHED);
    define("threshold", 0x666666, CROSS, DOTTED);
    define("run-to-failure", 0xa0a0a0, PLUS, DASHED);
    define("worst-first", 0x999933, TRIANGLE_DOWN, DOTTED);
    define("benefit-cost", 0x44aa99, CIRCLE, DOTTED);
    define("structure", 0x0072b2, CIRCLE, SOLID);
    define("pac", 0xd55e00, SQUARE, DASHED);
    define("pac-scaled", 0xcc79a7, DIAMOND, DASHED);
    define("fixed-0", 0xe69f00, TRIANGLE_DOWN, DOTTED);
    define("fixed-1", 0x009e73, TRIANGLE_UP, CHAINED);
    define("published", 0x000000, CROSS, DOTTED);
    define("theorem-2", 0x000000, CROSS, DOTTED);
  }

  private final List<String> order;

  /** Makes a palette for the built-in methods and these. */
  public Palette(Collection<String> methods) {
    order =
        Stream.concat(BUILT_IN.keySet().stream(), methods.stream().sorted()).distinct().toList();
  }

  /** Returns a method's place in legends. */
  int rank(String method) {
    return order.indexOf(method);
  }

  Look of(String method) {
    Look look = BUILT_IN.get(method);
    if (look != null) {
      return look;
    }
    String base = method.split(", |:", 2)[0];
    if (!base.equals(method) && BUILT_IN.containsKey(base)) {
      // A variant, such as "fvi, small-ring" or "fvi:width=1", keeps its method's colour.
      int variant =
          order.stream()
              .filter(other -> other.startsWith(base + ", ") || other.startsWith(base + ":"))
              .toList()
              .indexOf(method);
      return new Look(
          of(base).colour(),
          SPARE_MARKERS.get(variant % SPARE_MARKERS.size()),
          LINES.get(variant % LINES.size()));
    }
    int spare = rank(method) - BUILT_IN.size();
    return new Look(
        new Color(SPARE_COLOURS.get(spare % SPARE_COLOURS.size())),
        SPARE_MARKERS.get(spare % SPARE_MARKERS.size()),
        LINES.get((spare + 1) % LINES.size()));
  }

  private static void define(String method, int colour, Marker marker, BasicStroke line) {
    BUILT_IN.put(method, new Look(new Color(colour), marker, line));
  }

  private static BasicStroke dashes(float... lengths) {
    return new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, lengths, 0);
  }
}
