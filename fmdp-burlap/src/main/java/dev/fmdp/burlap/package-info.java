/** BURLAP 3.0.1 as a peer: its value iteration as a solver, and an experiment that times it. */
@NullMarked
package dev.fmdp.burlap;

import org.jspecify.annotations.NullMarked;
