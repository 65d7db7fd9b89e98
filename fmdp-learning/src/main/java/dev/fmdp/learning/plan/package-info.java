/** The whole way from a log or a model to a plan, as the command {@code plan} takes it. */
@NullMarked
package dev.fmdp.learning.plan;

import org.jspecify.annotations.NullMarked;
