package dev.fmdp.learning.log.internal.components;

import dev.fmdp.learning.log.Coordinates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a log says of one component, other than its grades and actions. */
public final class Site {
  final int number;
  final String route;
  String id;
  @Nullable String type;
  boolean gapBefore;

  /** The least and greatest position given; surveys of different years rarely agree exactly. */
  double lowest = Double.POSITIVE_INFINITY;

  double highest = Double.NEGATIVE_INFINITY;

  /** The signed distance from its position to its end, or NaN. */
  double length = Double.NaN;

  /** What multiplies its costs; 0 until it is known. */
  double size;

  @Nullable Coordinates coordinates;
  @Nullable String geometry;

  /** In a network: its different known ends, the row that first named it, and if it is a loop. */
  List<Nodes.Node> ends = List.of();

  String endsPlace = "";
  boolean loops;

  /** The texts last read for its position and size, which spare reading the same ones again. */
  String positionText = "";

  String sizeText = "";

  Site(int number, String route, String id) {
    this.number = number;
    this.route = route;
    this.id = id;
  }

  /** Returns its index in the order in which the log first names the components. */
  public int number() {
    return number;
  }

  public String id() {
    return id;
  }

  public String route() {
    return route;
  }

  /** Returns the name of its type, or null if the log gives none. */
  public @Nullable String type() {
    return type;
  }

  public double size() {
    return size;
  }

  public @Nullable Coordinates coordinates() {
    return coordinates;
  }

  public @Nullable String geometry() {
    return geometry;
  }

  public boolean gapBefore() {
    return gapBefore;
  }

  void place(double position, double end) {
    if (position < lowest || Double.isNaN(length)) {
      length = end - position;
    }
    lowest = Math.min(lowest, position);
    highest = Math.max(highest, position);
  }

  public boolean isPlaced() {
    return lowest <= highest;
  }

  double position() {
    return (lowest + highest) / 2;
  }
}
