package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.key.KeyText;
import dev.tuplegraph.core.internal.threads.Teamwork;
import dev.tuplegraph.graph.internal.store.image.Adjacency;
import dev.tuplegraph.graph.internal.store.image.Arrow;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.image.KeyList;
import dev.tuplegraph.graph.internal.store.image.TargetSlots;
import dev.tuplegraph.graph.internal.store.image.TypeImage;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.codec.NodeKeys;
import dev.tuplegraph.schema.internal.type.TextType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Writes the image of one type, node by node. */
final class TypeWriter {
  private final TypeDef type;
  private final PageFile file;
  private final boolean wide;
  private final List<Arrow> arrows;

  /** Null for a column that the keys hold, or that is known to be left out. */
  private final @Nullable ColumnWriter[] columns;

  private final Map<TypeImage.Header, Longs.Writer> headers = new EnumMap<>(TypeImage.Header.class);
  private final List<Longs.Writer> slots = new ArrayList<>();
  private final List<Longs.Writer> starts = new ArrayList<>();

  /** {@code known} says of which columns the source gives the values. */
  TypeWriter(TypeDef type, PageFile file, boolean wide, IntPredicate known) {
    this.type = type;
    this.file = file;
    this.wide = wide;
    this.arrows = Arrow.of(type);
    this.columns = new ColumnWriter[type.columns().size()];
    for (ColumnDef column : type.columns()) {
      if (keyPart(column) < 0 && known.test(column.position())) {
        columns[column.position()] = new ColumnWriter(file, column.type(), wide);
      }
    }
    if (type instanceof TableDef) {
      for (TypeImage.Header header : TypeImage.Header.values()) {
        headers.put(header, new Longs.Writer(file));
      }
    }
    for (int arrow = 0; arrow < arrows.size(); arrow++) {
      slots.add(new Longs.Writer(file));
      starts.add(new Longs.Writer(file));
    }
  }

  /** The place in the primary key of a column that is as well read from there, or -1. */
  private int keyPart(ColumnDef column) {
    return type instanceof TableDef table
            && (column.type() instanceof TextType || column.type().equals(Types.UUID))
        ? table.primaryKey().indexOf(column)
        : -1;
  }

  void add(NodeRecord node) {
    for (int position = 0; position < columns.length; position++) {
      ColumnWriter column = columns[position];
      if (column != null) {
        column.add(node.stored[position]);
      }
    }
    node.headers.forEach((header, value) -> Objects.requireNonNull(headers.get(header)).add(value));
    int players = 0;
    for (int arrow = 0; arrow < arrows.size(); arrow++) {
      add(arrows.get(arrow), node.slots[arrow], starts.get(arrow), slots.get(arrow));
      players += node.slots[arrow].length;
    }
    if (players == 0 && type instanceof RelationDef) {
      throw new Unfit(KeyText.of(node.key) + " has no players");
    }
  }

  private static void add(Arrow arrow, int[] own, Longs.Writer starts, Longs.Writer slots) {
    if (arrow.declared() instanceof RoleDef role
        && (own.length < role.minPlayers() || own.length > role.maxPlayers())) {
      throw new Unfit(role + " has " + own.length + " players");
    } else if (arrow.single()) {
      slots.add(own.length == 0 ? -1 : own[0]);
      return;
    }
    starts.add(slots.size());
    for (int slot : own) {
      slots.add(slot);
    }
  }

  /** Writes the lists too, each on a thread of its own if it may. */
  TypeImage finish(KeyList keys, List<SlotFinder.InLists> finders, Rebuild.Tools tools) {
    @Nullable ImageColumn[] finished = new ImageColumn[columns.length];
    for (ColumnDef column : type.columns()) {
      ColumnWriter writer = columns[column.position()];
      finished[column.position()] =
          keyPart(column) >= 0
              ? new ImageColumn.KeyPart(keys, new NodeKeys(type), keyPart(column), column.type())
              : writer == null ? null : writer.finish();
    }
    Map<TypeImage.Header, Longs> allHeaders = new EnumMap<>(TypeImage.Header.class);
    headers.forEach((header, writer) -> allHeaders.put(header, writer.finish()));
    List<TargetSlots> targets = new ArrayList<>();
    for (int arrow = 0; arrow < arrows.size(); arrow++) {
      boolean single = arrows.get(arrow).single();
      starts.get(arrow).add(slots.get(arrow).size());
      targets.add(
          new TargetSlots(single ? null : starts.get(arrow).finish(), slots.get(arrow).finish()));
    }
    Adjacency[] lists = new Adjacency[arrows.size()];
    int threads = Math.max(1, Math.min(tools.threads(), lists.length));
    Teamwork.run(
        threads,
        lists.length,
        tools.checkpoint(),
        () -> lists,
        (all, arrow) ->
            all[arrow] =
                new AdjacencyWriter(
                        file,
                        type instanceof RelationDef,
                        targets,
                        finished,
                        arrow,
                        tools.checkpoint())
                    .write(finders.get(arrow).size(), tools.workBytes() / threads));
    return new TypeImage(file, keys, finished, allHeaders, targets, List.of(lists), wide);
  }
}
