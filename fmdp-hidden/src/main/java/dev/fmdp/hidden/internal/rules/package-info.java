/** Simple rules for inspection and work. Not API. */
@NullMarked
package dev.fmdp.hidden.internal.rules;

import org.jspecify.annotations.NullMarked;
