/** JSON and YAML documents whose values know their place, for every module. Not API. */
@NullMarked
package dev.fmdp.internal.documents;

import org.jspecify.annotations.NullMarked;
