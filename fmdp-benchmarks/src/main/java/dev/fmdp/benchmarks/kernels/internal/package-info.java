/** JMH benchmarks of the inner loops. */
@NullMarked
package dev.fmdp.benchmarks.kernels.internal;

import org.jspecify.annotations.NullMarked;
