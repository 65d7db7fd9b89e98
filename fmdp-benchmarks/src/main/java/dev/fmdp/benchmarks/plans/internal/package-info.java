/** Times whole {@code plan} commands, of this build and of others. Not part of the API. */
@NullMarked
package dev.fmdp.benchmarks.plans.internal;

import org.jspecify.annotations.NullMarked;
