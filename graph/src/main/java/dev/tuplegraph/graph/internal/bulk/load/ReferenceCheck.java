package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.store.link.InverseKey;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.sort.Merge;
import dev.tuplegraph.graph.internal.store.sort.SortCursor;
import dev.tuplegraph.graph.internal.store.sort.SortEntry;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Refuses the items that need a node which neither the load nor the store has. Needs and the load's
 * nodes are both sorted, so this is a merge join; the store is asked only for what the load lacks,
 * once for each node and in batches.
 */
final class ReferenceCheck {
  private static final int BATCH = 4096;

  private record Need(Item item, RequiredNode kind, Target target) {}

  /** A node that is needed, and who can supply it. */
  private static final class Target {
    final byte[] key;
    int[] items = {};
    TypeDef[] types = {};
    boolean asked;
    @Nullable TypeDef stored;

    Target(byte[] key) {
      this.key = key;
    }
  }

  private final Staging staging;
  private final StoredNodes store;
  private BitSet settled = new BitSet();

  ReferenceCheck(Staging staging, StoredNodes store) {
    this.staging = staging;
    this.store = store;
  }

  /** Checks every item, even one that is already refused, so that it gets all its reasons. */
  void runOnAll() {
    BitSet before = staging.rejections.items();
    pass();
    staging.rejections.failIfStrict();
    followRejectionsSince(before);
  }

  /** Checks again until no item that was refused takes another with it. */
  void followRejectionsSince(BitSet before) {
    for (BitSet known = before; ; known = settled) {
      BitSet fresh = staging.rejections.items();
      fresh.andNot(known);
      if (!fresh.intersects(staging.referable)) {
        return;
      }
      settled = staging.rejections.items();
      pass();
    }
  }

  private void pass() {
    checkReferences();
    checkPlayers();
  }

  private void checkReferences() {
    Join references = new Join();
    for (SortCursor entries = staging.references.cursor(); entries.hasEntry(); ) {
      SortEntry entry = entries.take();
      RequiredNode kind = staging.referenceKinds.get(ByteBuffer.wrap(entry.value()).getInt());
      references.isMet(entry, entry.key(), kind);
    }
    references.askStore();
  }

  private void checkPlayers() {
    LoadedPlayers loaded = new LoadedPlayers(staging);
    Join players = new Join();
    InverseKeys keys = new InverseKeys(staging.types.catalog());
    for (SortCursor entries = staging.links.inverse.cursor(); loaded.passSound(entries); ) {
      SortEntry entry = entries.take();
      InverseKey group = keys.groupOf(entry.key());
      if (players.isMet(entry, group.player(), new RequiredNode.Player(group.role(), null))) {
        keys.skipGroup(entries);
      }
    }
    players.askStore();
  }

  /** Takes needs in the order of their targets. */
  private final class Join {
    private final Merge rows = staging.rowNodes();
    private @Nullable Merge relations;
    private final List<Need> needs = new ArrayList<>();
    private final List<Target> targets = new ArrayList<>();
    private @Nullable Target last;

    /** Whether the load itself is seen to meet the need. If not, the store is asked in time. */
    boolean isMet(SortEntry entry, byte[] key, RequiredNode kind) {
      if (settled.get(entry.item())) {
        return false;
      }
      Target target = last != null && Arrays.equals(last.key, key) ? last : find(key);
      last = target;
      if (kind.fault(staging.types, key, supplied(target)) == null) {
        return true;
      }
      if (!target.asked) {
        target.asked = true;
        targets.add(target);
      }
      needs.add(new Need(Item.of(entry), kind, target));
      if (needs.size() == BATCH) {
        askStore();
      }
      return false;
    }

    void askStore() {
      check(needs, targets);
    }

    private Target find(byte[] key) {
      Target row = inLoad(key, rows);
      if (row.items.length > 0 || !staging.links.mayHold(key)) {
        return row;
      }
      if (relations == null) {
        relations = staging.links.own.sorted();
      }
      return inLoad(key, relations);
    }
  }

  private Target inLoad(byte[] key, Merge nodes) {
    Target target = new Target(key);
    SortEntry node = nodes.peek();
    while (node != null && Bytes.compare(node.key(), key) < 0) {
      nodes.next();
      node = nodes.peek();
    }
    if (node != null && Arrays.equals(node.key(), key)) {
      List<SortEntry> same = nodes.nextGroup();
      target.items = new int[same.size()];
      target.types = new TypeDef[same.size()];
      for (int i = 0; i < same.size(); i++) {
        target.items[i] = same.get(i).item();
        target.types[i] = typeOf(same.get(i));
      }
    }
    return target;
  }

  private TypeDef typeOf(SortEntry node) {
    if (staging.types.references().uniqueKey(node.key()) != null) {
      return Objects.requireNonNull(
          staging.types.catalog().typeById(ByteBuffer.wrap(node.value()).getInt()));
    }
    RowType family = staging.types.ofKey(node.key());
    return family.def() instanceof TableDef table && !table.subtypes().isEmpty()
        ? staging.types.decode(family, node.key(), node.value()).table()
        : family.def();
  }

  private void check(List<Need> needs, List<Target> targets) {
    Iterator<StoredNodes.@Nullable Node> stored =
        store.targets(targets.stream().map(target -> target.key).toList()).iterator();
    for (Target target : targets) {
      StoredNodes.Node node = stored.next();
      target.stored = node != null && node.live() ? node.type() : null;
    }
    for (Need need : needs) {
      Supplier<String> fault =
          need.kind().fault(staging.types, need.target().key, supplied(need.target()));
      if (fault != null) {
        staging.rejections.add(need.item(), fault);
      }
    }
    needs.clear();
    targets.clear();
  }

  private @Nullable TypeDef supplied(Target target) {
    for (int i = 0; i < target.items.length && target.stored == null; i++) {
      if (!staging.rejections.has(target.items[i])) {
        return target.types[i];
      }
    }
    return target.stored;
  }
}
