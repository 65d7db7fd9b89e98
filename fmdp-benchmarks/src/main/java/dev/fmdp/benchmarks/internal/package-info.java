/** What the built-in experiments share. Not part of the API. */
@NullMarked
package dev.fmdp.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
