/** The first step of a plan: finding a policy. Not part of the API. */
@NullMarked
package dev.fmdp.solvers.search.internal;

import org.jspecify.annotations.NullMarked;
