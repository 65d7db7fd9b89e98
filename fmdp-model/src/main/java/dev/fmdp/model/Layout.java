package dev.fmdp.model;

/** How the components stand. */
public enum Layout {
  /** A row. A place beyond either end, or across a gap, reads as the best state. */
  LINE,
  /** A closed loop. Windows and runs wrap round. */
  RING
}
