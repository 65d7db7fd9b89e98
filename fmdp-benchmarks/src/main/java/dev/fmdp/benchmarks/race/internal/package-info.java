/** Races solvers under one time limit, each in a JVM of its own. Not part of the API. */
@NullMarked
package dev.fmdp.benchmarks.race.internal;

import org.jspecify.annotations.NullMarked;
