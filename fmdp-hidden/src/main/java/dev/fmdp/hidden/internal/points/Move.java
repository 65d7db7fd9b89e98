package dev.fmdp.hidden.internal.points;

import dev.fmdp.model.Action;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A step of a controller: an action, and for each of its joint findings the next stage's node. */
@SuppressWarnings("ArrayRecordComponent") // Compared by its contents.
record Move(Action action, int[] links) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Move node
        && action.equals(node.action)
        && Arrays.equals(links, node.links);
  }

  @Override
  public int hashCode() {
    return 31 * action.hashCode() + Arrays.hashCode(links);
  }
}
