package dev.fmdp.learning.log;

/** Where a component is on the Earth, in decimal degrees north and east. */
public record Coordinates(double latitude, double longitude) {}
