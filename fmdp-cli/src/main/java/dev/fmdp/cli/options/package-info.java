/** Groups of options, what they resolve to, and the checks on the files that they name. */
@NullMarked
package dev.fmdp.cli.options;

import org.jspecify.annotations.NullMarked;
