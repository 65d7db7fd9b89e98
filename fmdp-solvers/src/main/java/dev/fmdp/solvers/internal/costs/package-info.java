/** What the solvers ask about a model's costs and limits. Not part of the API. */
@NullMarked
package dev.fmdp.solvers.internal.costs;

import org.jspecify.annotations.NullMarked;
