package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.store.image.Adjacency;
import dev.tuplegraph.graph.internal.store.image.Delta;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.image.KeyList;
import dev.tuplegraph.graph.internal.store.image.Section;
import dev.tuplegraph.graph.internal.store.image.TypeImage;
import dev.tuplegraph.graph.internal.store.image.read.ImageView;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.page.UnreadablePage;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Compares an image with the keys, and its lists with its nodes, by checksums and in bounded
 * memory.
 */
public final class ImageCheck {
  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  /** Tells a target by its key, since the keys may name some that the image has no slot for. */
  private static final SlotFinder BY_KEY =
      new SlotFinder() {
        @Override
        public int find(byte[] key) {
          return Bytes.hash(key, key.length) >>> 1;
        }

        @Override
        public boolean isOf(List<KeyList> lists) {
          return false;
        }
      };

  private ImageCheck() {}

  /** What is wrong with the image that a transaction sees. Its keys must be sound. */
  public static List<String> problems(Txn txn, ImageView view) {
    List<String> problems = new ArrayList<>();
    for (Section section : view.image().sections()) {
      Delta delta = section.delta();
      String subject = "The image of " + section.type();
      try {
        if (section.log().hasEnded()) {
          continue;
        }
        NodeSource keys =
            new KeySource(txn.data(), view.image().catalog(), section.type(), 1, () -> {});
        NodeSource image = new ImageSource(view.image(), section, delta, txn.data(), () -> {});
        if (checksum(keys, section) != checksum(image, section)) {
          problems.add(subject + " differs from its keys");
        } else if (!IntStream.range(0, section.arrows().size())
            .allMatch(arrow -> listsAgree(section.data(), arrow))) {
          problems.add(subject + " has lists that differ from its nodes");
        }
      } catch (UnreadablePage | Unfit e) {
        problems.add(subject + " cannot be used: " + e.getMessage());
      }
    }
    return problems;
  }

  private static long mix(long sum, long value) {
    long mixed = (sum ^ value) * SPREAD;
    return mixed ^ (mixed >>> 29);
  }

  private static long checksum(NodeSource source, Section section) {
    long[] sum = {0};
    source.forEach(
        Collections.nCopies(section.arrows().size(), BY_KEY),
        node -> {
          CborWriter out = new CborWriter(node.key);
          for (int position = 0; position < node.stored.length; position++) {
            out.value(section.data().columns()[position] == null ? null : node.stored[position]);
          }
          node.headers.values().forEach(out::integer);
          for (int[] targets : node.slots) {
            out.integer(targets.length);
            Arrays.stream(targets).forEach(out::integer);
          }
          for (byte each : out.toBytes()) {
            sum[0] = mix(sum[0], each);
          }
        });
    return sum[0];
  }

  private static boolean listsAgree(TypeImage image, int arrow) {
    Adjacency lists = image.lists().get(arrow);
    List<Longs> byRank = new ArrayList<>();
    List<Longs> copies = new ArrayList<>();
    for (int other = 0; other < lists.others().length; other++) {
      if (lists.others()[other] != null) {
        byRank.add(image.targets().get(other).slots());
        copies.add(lists.others()[other]);
      }
    }
    for (int position = 0; position < lists.columns().length; position++) {
      if (lists.columns()[position] != null
          && image.columns()[position] instanceof ImageColumn.Packed packed) {
        byRank.add(packed.longs());
        copies.add(lists.columns()[position]);
      }
    }
    long balance = 0;
    for (int rank = 0; rank < image.keys().size(); rank++) {
      for (int slot : image.targets().get(arrow).of(rank)) {
        balance += entry(slot, rank, byRank, rank);
      }
    }
    for (int slot = 0; slot + 1 < lists.starts().size(); slot++) {
      int start = lists.starts().getInt(slot);
      int end = lists.starts().getInt(slot + 1);
      for (int at = start; at < end; at++) {
        balance -= entry(slot, lists.holders().getInt(at), copies, at);
      }
      if (!isInOrder(lists, slot, start, end)) {
        return false;
      }
    }
    return balance == 0;
  }

  private static long entry(int slot, int rank, List<Longs> arrays, int at) {
    long sum = mix(mix(1, slot), rank);
    for (Longs array : arrays) {
      sum = mix(sum, array.get(at));
    }
    return sum;
  }

  private static boolean isInOrder(Adjacency lists, int slot, int start, int end) {
    boolean ascends = true;
    for (int at = start + 1; at < end; at++) {
      ascends &= lists.holders().get(at - 1) < lists.holders().get(at);
    }
    int by = Adjacency.sortedBy(lists.others());
    Longs others = by < 0 || end - start < Adjacency.LONG_LIST ? null : lists.others()[by];
    long last = Long.MIN_VALUE;
    for (int i = 0; others != null && i < end - start; i++) {
      int place = lists.byOther().getInt(lists.byOtherStarts().getInt(slot) + i);
      long next = others.get(start + place) << Integer.SIZE | place;
      ascends &= last < next;
      last = next;
    }
    return ascends;
  }
}
