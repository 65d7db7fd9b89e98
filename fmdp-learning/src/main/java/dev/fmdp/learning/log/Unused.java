package dev.fmdp.learning.log;

/** Why a component's passage from one inspection to the next says nothing about its wear. */
public enum Unused {
  /**
   * In regular rounds, a grade before a component's first known one, or after its last, is listed
   * as unknown in the template or is not in it at all.
   */
  UNKNOWN_GRADE("unknownGrade", "an unknown grade"),
  /** Never counted, since a pair of visits is used whatever its gap. */
  SKIPPED_INSPECTION("skippedInspection", "a skipped inspection"),
  /** One of the two inspections has grades that mean different states. */
  CONFLICTING_GRADES("conflictingGrades", "conflicting grades"),
  /** The recorded action is not one that the template allows in that state. */
  UNKNOWN_ACTION("unknownAction", "an action that the template does not allow"),
  /** It got better than its state's {@code none} option allows, with no recorded action. */
  UNEXPLAINED_IMPROVEMENT("unexplainedImprovement", "an improvement with no recorded action");

  private final String key;
  private final String description;

  Unused(String key, String description) {
    this.key = key;
    this.description = description;
  }

  /** Returns the cause's name in JSON. */
  public String key() {
    return key;
  }

  /** Returns the cause in words. */
  public String description() {
    return description;
  }
}
