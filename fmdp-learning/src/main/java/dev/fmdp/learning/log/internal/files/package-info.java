/** Opens text files and workbooks as tables. */
@NullMarked
package dev.fmdp.learning.log.internal.files;

import org.jspecify.annotations.NullMarked;
