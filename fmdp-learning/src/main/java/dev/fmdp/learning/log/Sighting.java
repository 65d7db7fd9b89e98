package dev.fmdp.learning.log;

/**
 * What was last known of a component at some time.
 *
 * @param state its likeliest state after its last visit or work, or {@link InspectionLog#UNKNOWN}
 *     if it has no recent grade
 * @param age the epochs since that visit or work
 */
public record Sighting(int state, double age) {}
