/** The bound from small blocks of components, each solved exactly. */
@NullMarked
package dev.fmdp.solvers.bounds.internal.blocks;

import org.jspecify.annotations.NullMarked;
