/** Benchmark problems with hidden states. Not API. */
@NullMarked
package dev.fmdp.hidden.internal.problems;

import org.jspecify.annotations.NullMarked;
