/** Numbers, dates and ids, as people write them. */
@NullMarked
package dev.fmdp.learning.log.internal.parsing;

import org.jspecify.annotations.NullMarked;
