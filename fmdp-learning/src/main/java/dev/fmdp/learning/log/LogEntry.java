package dev.fmdp.learning.log;

/**
 * One thing that a log records of a component.
 *
 * @param epochsAgo how long before the plan's epoch 0
 * @param state the grade, or {@link InspectionLog#UNKNOWN}
 * @param action the work done after it, or {@code none}
 * @param isNew whether it was built then, in the best state, and not graded
 */
public record LogEntry(double epochsAgo, int state, String action, boolean isNew) {}
