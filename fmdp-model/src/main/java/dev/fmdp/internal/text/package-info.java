/** Compares, quotes and suggests the words that users type, for every module. Not API. */
@NullMarked
package dev.fmdp.internal.text;

import org.jspecify.annotations.NullMarked;
