/** Fits rates of wear, and factors for neighbours, to pairs of visits at any gap. */
@NullMarked
package dev.fmdp.learning.fit.internal.rates;

import org.jspecify.annotations.NullMarked;
