/** The log as panel data, components by rounds, and which of its transitions can be used. */
@NullMarked
package dev.fmdp.learning.log.internal.panel;

import org.jspecify.annotations.NullMarked;
