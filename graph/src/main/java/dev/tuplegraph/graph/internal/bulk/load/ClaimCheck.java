package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.store.link.InverseKey;
import dev.tuplegraph.graph.internal.store.link.LinkErrors;
import dev.tuplegraph.graph.internal.store.link.LinkRules;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.link.LinkTypes;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.sort.Merge;
import dev.tuplegraph.graph.internal.store.sort.SortEntry;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.TypeFacts;
import dev.tuplegraph.schema.internal.type.TypedValues;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Refuses the items that break a primary key, a unique key or a bound on a player's relations. */
final class ClaimCheck {
  private static final int BATCH = 4096;

  private final Txn txn;
  private final Staging staging;
  private final RowTypes types;
  private final StoredNodes store;
  private final ClaimArbiter contests;

  ClaimCheck(Txn txn, Staging staging, StoredNodes store, ClaimArbiter contests) {
    this.txn = txn;
    this.staging = staging;
    this.types = staging.types;
    this.store = store;
    this.contests = contests;
  }

  void run() {
    checkKeys(staging.rows.sorted(), store::nodes, this::duplicateNode);
    if (!staging.links.idsAreFree(store)) {
      checkKeys(staging.links.own.sorted(), store::nodes, this::duplicateNode);
    }
    checkKeys(staging.unique.sorted(), store::values, this::duplicateValue);
    checkBounds();
    contests.decide();
  }

  /** Equal keys come together. {@code stored} gives null for each key that the store lacks. */
  private void checkKeys(
      Merge claims,
      Function<List<byte[]>, List<? extends @Nullable Object>> stored,
      Function<SortEntry, String> reason) {
    SortEntry first = null;
    int contest = -1;
    while (claims.hasNext()) {
      List<SortEntry> batch = claims.nextBatch(BATCH);
      Iterator<? extends @Nullable Object> holders =
          stored.apply(batch.stream().map(SortEntry::key).toList()).iterator();
      for (SortEntry claim : batch) {
        if (holders.next() != null) {
          staging.rejections.add(
              Item.of(claim), () -> reason.apply(claim) + " (taken in the store)");
        } else if (first == null || !Arrays.equals(first.key(), claim.key())) {
          first = claim;
          contest = -1;
        } else {
          if (contest < 0) {
            contest = contests.open(1);
            contests.enter(contest, Item.of(first), reason.apply(first));
          }
          contests.enter(contest, Item.of(claim), reason.apply(claim));
        }
      }
    }
  }

  private void checkBounds() {
    Catalog catalog = types.catalog();
    if (catalog.relations().stream()
        .flatMap(r -> r.roles().stream())
        .noneMatch(RoleDef::boundsPlayers)) {
      return;
    }
    InverseKeys keys = new InverseKeys(catalog);
    Map<LinkType, Boolean> noneStored = new HashMap<>();
    for (Merge entries = staging.links.inverse.sorted(); entries.hasNext(); ) {
      SortEntry entry = entries.next();
      InverseKey group = keys.groupOf(entry.key());
      if (group.role().boundsPlayers()) {
        LinkType type = LinkTypes.of(catalog).get(group.role().relation());
        int taken =
            noneStored.computeIfAbsent(type, t -> store.isEmpty(t.range()))
                ? 0
                : LinkRules.relationsOf(txn, type, group.role(), group.player(), id -> true).size();
        checkPlayer(entry, group, group.role().maxPerPlayer() - taken, entries, keys);
      }
    }
  }

  /** Takes the other entries of one player, which make a contest if they outnumber its places. */
  private void checkPlayer(
      SortEntry first, InverseKey group, int places, Merge entries, InverseKeys keys) {
    List<Item> waiting = new ArrayList<>();
    int contest = -1;
    String reason = "";
    for (SortEntry entry = first; entry != null; ) {
      waiting.add(Item.of(entry));
      if (contest < 0 && waiting.size() > places) {
        contest = contests.open(places);
        reason =
            String.valueOf(
                LinkErrors.tooOften(group.role(), types.ref(group.player())).getMessage());
      }
      if (contest >= 0) {
        for (Item item : waiting) {
          contests.enter(contest, item, reason);
        }
        waiting.clear();
      }
      SortEntry next = entries.peek();
      entry = next != null && keys.groupOf(next.key()).countsWith(group) ? entries.next() : null;
    }
  }

  private String duplicateNode(SortEntry claim) {
    TypeDef type = types.ofKey(claim.key()).def();
    return "Duplicate in the %s of %s: %s"
        .formatted(
            type instanceof TableDef table ? "primary key " + table.primaryKey() : "ids",
            type,
            types.ref(claim.key()));
  }

  private String duplicateValue(SortEntry claim) {
    KeyReader in = new KeyReader(claim.key());
    String storedName = in.nextString();
    IndexDef index =
        types.catalog().types().stream()
            .flatMap(type -> type.indexes().stream())
            .filter(each -> each.storedName().equals(storedName))
            .findFirst()
            .orElseThrow();
    List<@Nullable Object> values = new ArrayList<>();
    if (index.columns().size() == index.parts().size()) {
      index
          .columns()
          .forEach(column -> values.add(TypedValues.readKey(in, TypeFacts.indexed(column.type()))));
    } else {
      values.addAll(in.rest());
    }
    return "Duplicate in %s of %s: (%s) = %s"
        .formatted(index, index.owner(), String.join(", ", index.on()), ValueText.tuple(values));
  }
}
