/** One pass over a log's files, with a template or without. */
@NullMarked
package dev.fmdp.learning.log.internal.scan;

import org.jspecify.annotations.NullMarked;
