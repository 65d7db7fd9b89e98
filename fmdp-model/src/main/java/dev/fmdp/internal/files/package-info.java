/** Reads text in any encoding and writes files atomically, for every module. Not API. */
@NullMarked
package dev.fmdp.internal.files;

import org.jspecify.annotations.NullMarked;
