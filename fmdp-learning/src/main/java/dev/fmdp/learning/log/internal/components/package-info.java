/** The components of a log: their ids, types and positions, their order and its gaps. */
@NullMarked
package dev.fmdp.learning.log.internal.components;

import org.jspecify.annotations.NullMarked;
