/** The Dirichlet arithmetic behind the estimates and their evidence. */
@NullMarked
package dev.fmdp.learning.estimate.internal;

import org.jspecify.annotations.NullMarked;
