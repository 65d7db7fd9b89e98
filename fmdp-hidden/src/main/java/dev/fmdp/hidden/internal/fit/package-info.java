/** Hidden Markov models of inspection logs. Not API. */
@NullMarked
package dev.fmdp.hidden.internal.fit;

import org.jspecify.annotations.NullMarked;
