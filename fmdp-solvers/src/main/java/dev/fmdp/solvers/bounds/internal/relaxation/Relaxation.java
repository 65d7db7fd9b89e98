package dev.fmdp.solvers.bounds.internal.relaxation;

/**
 * The bases that suit a layout, numbered from 1 by their <em>width</em>. A {@link BoundSearch}
 * chooses among them.
 */
public interface Relaxation {
  /**
   * How large one phase is at some width.
   *
   * @param registers those of all its trellises
   * @param distinct those of one factor of each kind, which cannot share a vectorised loop
   * @param parameters its weights and messages
   */
  record Size(double registers, double distinct, double parameters) {}

  /** Returns the width to start with, if it can be afforded. */
  int usual();

  /** Returns the last width that can tell anything more. */
  int widest();

  /** Returns the size at a width, which may be infinite. */
  Size size(int width);

  Inequalities inequalities(int width);

  /** Returns the terms of the bound, to follow "Proved its bound with". */
  String describe(int width);
}
