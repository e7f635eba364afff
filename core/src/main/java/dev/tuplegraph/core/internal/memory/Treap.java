package dev.tuplegraph.core.internal.memory;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.PageBuilder;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A node of an immutable search tree; null is the empty tree. Every root is a snapshot. */
record Treap(byte[] key, byte[] value, int priority, @Nullable Treap left, @Nullable Treap right) {

  static byte @Nullable [] get(@Nullable Treap tree, byte[] key) {
    Treap node = tree;
    while (node != null) {
      int order = Bytes.compare(key, node.key);
      if (order == 0) {
        return node.value;
      }
      node = order < 0 ? node.left : node.right;
    }
    return null;
  }

  /** Adds the entries within {@code range} to {@code page}; returns whether it has room left. */
  static boolean scan(@Nullable Treap tree, KeyRange range, boolean reverse, PageBuilder page) {
    if (tree == null) {
      return true;
    }
    if (Bytes.compare(tree.key, range.start()) < 0) {
      return scan(tree.right, range, reverse, page);
    }
    if (Bytes.compare(tree.key, range.end()) >= 0) {
      return scan(tree.left, range, reverse, page);
    }
    return scan(reverse ? tree.right : tree.left, range, reverse, page)
        && page.add(tree.key, tree.value)
        && scan(reverse ? tree.left : tree.right, range, reverse, page);
  }

  static @Nullable Treap apply(@Nullable Treap tree, Change change) {
    byte[] key = change.key();
    byte[] value = change.value();
    Treap leaf =
        value == null
            ? null
            : new Treap(key, value, ThreadLocalRandom.current().nextInt(), null, null);
    return join(join(below(tree, key), leaf), from(tree, Bytes.successor(key)));
  }

  static @Nullable Treap clear(@Nullable Treap tree, KeyRange range) {
    return join(below(tree, range.start()), from(tree, range.end()));
  }

  private static @Nullable Treap below(@Nullable Treap tree, byte[] bound) {
    if (tree == null) {
      return null;
    }
    return Bytes.compare(tree.key, bound) < 0
        ? tree.with(tree.left, below(tree.right, bound))
        : below(tree.left, bound);
  }

  private static @Nullable Treap from(@Nullable Treap tree, byte[] bound) {
    if (tree == null) {
      return null;
    }
    return Bytes.compare(tree.key, bound) >= 0
        ? tree.with(from(tree.left, bound), tree.right)
        : from(tree.right, bound);
  }

  /** Every key of {@code low} is below every key of {@code high}. */
  private static @Nullable Treap join(@Nullable Treap low, @Nullable Treap high) {
    if (low == null || high == null) {
      return low == null ? high : low;
    }
    return low.priority > high.priority
        ? low.with(low.left, join(low.right, high))
        : high.with(join(low, high.left), high.right);
  }

  private Treap with(@Nullable Treap newLeft, @Nullable Treap newRight) {
    return new Treap(key, value, priority, newLeft, newRight);
  }
}
