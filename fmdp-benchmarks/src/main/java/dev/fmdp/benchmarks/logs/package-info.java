/** Experiments on reading and fitting inspection logs. */
@NullMarked
package dev.fmdp.benchmarks.logs;

import org.jspecify.annotations.NullMarked;
