/** The experiments on learners: the paper's Section 6.2, and checks of what ours should do. */
@NullMarked
package dev.fmdp.benchmarks.learning;

import org.jspecify.annotations.NullMarked;
