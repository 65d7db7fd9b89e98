package dev.fmdp.model;

/**
 * One component of a system.
 *
 * @param id its name in plans; by default its number along the line, from 1
 * @param type its options and wear
 * @param costScale multiplies its options' costs, but not the set-up cost
 * @param gapBefore whether the line breaks just before it, for both wear and set-up cost
 */
public record Component(String id, ComponentType type, double costScale, boolean gapBefore) {
  /** Validates the cost scale. */
  public Component {
    Checks.cost("costScale", costScale);
  }

  boolean hasDefaultId(int index) {
    return id.equals(Integer.toString(index + 1));
  }
}
