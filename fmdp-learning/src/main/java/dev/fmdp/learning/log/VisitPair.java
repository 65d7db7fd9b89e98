package dev.fmdp.learning.log;

import dev.fmdp.model.Option;

/**
 * Two successive graded visits to one component. Times are in epochs.
 *
 * @param component its index along the line
 * @param round the round in which the wear began
 * @param start when the wear began, counted from the newest grade in the log: at the first visit,
 *     or at work that was recorded between the two
 * @param duration the time from {@code start} to the second visit
 * @param gap the time between the visits
 * @param option the work done at {@code start}, or the first state's {@code none}
 * @param next the state that the second visit found
 */
public record VisitPair(
    int component, int round, double start, double duration, double gap, Option option, int next) {}
