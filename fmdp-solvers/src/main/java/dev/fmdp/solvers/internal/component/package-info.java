/** One component's own Markov decision process. Not part of the API. */
@NullMarked
package dev.fmdp.solvers.internal.component;

import org.jspecify.annotations.NullMarked;
