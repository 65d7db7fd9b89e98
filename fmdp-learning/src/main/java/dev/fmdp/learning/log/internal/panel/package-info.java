/** The log as panel data: the visits of each component, and which pairs of them can be used. */
@NullMarked
package dev.fmdp.learning.log.internal.panel;

import org.jspecify.annotations.NullMarked;
