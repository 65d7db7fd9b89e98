/** The bound of the solver dual on a network, with messages along its links. */
@NullMarked
package dev.fmdp.solvers.bounds.internal.network;

import org.jspecify.annotations.NullMarked;
