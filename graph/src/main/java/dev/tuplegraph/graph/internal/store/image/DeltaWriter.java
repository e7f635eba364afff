package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.link.LinkTypes;
import dev.tuplegraph.graph.internal.store.link.RoleEntries;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Turns the changed keys of one type into states of its nodes, and those back into keys. */
record DeltaWriter(Image image, Section section, Delta delta) {
  private static final int[] NONE = {};

  /** Takes in one commit's changes, which are in key order. */
  void apply(long version, List<Change> changes) {
    if (!section.isRelation()) {
      changes.forEach(change -> applyToRow(version, change));
      return;
    }
    LinkType type = linkType();
    for (int from = 0, to = 0; from < changes.size(); from = to) {
      long id = type.reader(changes.get(from).key()).nextLong();
      byte[] record = type.recordKey(id);
      while (to < changes.size() && Bytes.startsWithParts(changes.get(to).key(), record)) {
        to++;
      }
      applyToLink(version, type.nodeKey(id), record, changes.subList(from, to));
    }
  }

  private LinkType linkType() {
    return LinkTypes.of(image.catalog()).get((RelationDef) section.type());
  }

  private void applyToRow(long version, Change change) {
    byte[] value = change.value();
    int[][] targets = new int[section.arrows().size()][];
    Arrays.fill(targets, NONE);
    if (value != null && targets.length > 0) {
      RowTypes types = RowTypes.of(image.catalog());
      StoredRow row = types.decode(types.get(section.type()), change.key(), value);
      for (int arrow = 0; arrow < targets.length; arrow++) {
        byte[] target = section.arrows().get(arrow).targetOf(row, types);
        targets[arrow] = target == null ? NONE : new int[] {image.enter(target)};
      }
    }
    Delta.Node node = delta.enter(change.key(), image.enter(change.key()));
    delta.set(node, version, value != null, value, targets);
  }

  private void applyToLink(long version, byte[] key, byte[] record, List<Change> changes) {
    Delta.Node node = delta.enter(key, image.enter(key));
    Delta.State last = node.at(version);
    if (last != null && changes.size() == 1 && changes.get(0).key().length == record.length) {
      delta.setValue(node, version, changes.get(0).value());
      return;
    }
    byte[] value = last == null ? null : last.value;
    int[][] targets = new int[section.arrows().size()][];
    Arrays.setAll(
        targets,
        arrow ->
            last != null
                ? last.targets(arrow)
                : node.inImage ? section.targets(arrow, node.before) : NONE);
    for (Change change : changes) {
      if (change.key().length == record.length) {
        value = change.value();
        continue;
      }
      String stored = new KeyReader(change.key(), record.length).nextString();
      RoleDef role =
          Objects.requireNonNull(((RelationDef) section.type()).roleByStoredName(stored));
      List<byte[]> players = RoleEntries.decode(change.value());
      targets[role.position()] = new int[players.size()];
      Arrays.setAll(targets[role.position()], i -> image.enter(players.get(i)));
    }
    boolean exists = Arrays.stream(targets).anyMatch(players -> players.length > 0);
    delta.set(node, version, exists, value, targets);
  }

  /**
   * Changes that give a new delta over the same data the states that this one has in a snapshot.
   */
  List<Change> changesUpTo(long snapshot) {
    List<Change> changes = new ArrayList<>();
    for (Delta.Node node : delta.nodes().values()) {
      Delta.State state = node.at(snapshot);
      if (state == null || (!state.exists && !node.inImage)) {
        continue;
      } else if (!section.isRelation()) {
        changes.add(new Change(node.key, state.value));
        continue;
      }
      LinkType type = linkType();
      byte[] record = type.recordKey(type.id(node.key));
      changes.add(new Change(record, state.value));
      for (RoleDef role : type.def().roles()) {
        List<byte[]> players =
            Arrays.stream(state.targets(role.position())).mapToObj(image::key).toList();
        changes.add(
            new Change(
                type.roleKey(record, role),
                players.isEmpty() ? null : RoleEntries.encode(players)));
      }
    }
    return changes;
  }
}
