/** Each kind of result, told both as text and as JSON. */
@NullMarked
package dev.fmdp.cli.summaries;

import org.jspecify.annotations.NullMarked;
