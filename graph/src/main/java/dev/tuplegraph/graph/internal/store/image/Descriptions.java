package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.graph.internal.store.page.Blobs;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import dev.tuplegraph.schema.internal.codec.NodeKeys;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says where the arrays of a {@link TypeImage} are in its files, and finds them again. */
public final class Descriptions {
  private static final int NONE = 0;
  private static final int CODED = 1;
  private static final int NUMBERS = 2;
  private static final int ITEMS = 3;
  private static final int KEY_PART = 4;

  private Descriptions() {}

  public static void write(TypeImage image, CborWriter out) {
    out.integer(image.keys().file().id()).integer(image.file().id()).value(image.wide());
    image.keys().describe(out);
    for (ImageColumn column : image.columns()) {
      write(column, out);
    }
    new TreeMap<>(image.headers()).values().forEach(header -> header.describe(out));
    for (TargetSlots targets : image.targets()) {
      writeAll(out, targets.starts(), targets.slots());
    }
    for (Adjacency lists : image.lists()) {
      writeAll(out, lists.starts(), lists.holders(), lists.byOther(), lists.byOtherStarts());
      writeAll(out, lists.others());
      writeAll(out, lists.columns());
    }
  }

  private static void write(@Nullable ImageColumn column, CborWriter out) {
    if (column instanceof ImageColumn.Coded coded) {
      coded.longs().describe(out.integer(CODED));
      coded.dictionary().items().describe(out);
    } else if (column instanceof ImageColumn.Numbers numbers) {
      numbers.longs().describe(out.integer(NUMBERS));
      out.value(numbers.floating()).integer(numbers.absent());
    } else if (column instanceof ImageColumn.Items items) {
      items.items().describe(out.integer(ITEMS));
    } else if (column instanceof ImageColumn.KeyPart part) {
      out.integer(KEY_PART).integer(part.part());
    } else {
      out.integer(NONE);
    }
  }

  private static void writeAll(CborWriter out, @Nullable Longs... arrays) {
    out.integer(arrays.length);
    for (Longs array : arrays) {
      out.value(array != null);
      if (array != null) {
        array.describe(out);
      }
    }
  }

  /** {@code files} opens a file by its id. */
  public static TypeImage read(CborReader in, TypeDef type, Function<Long, PageFile> files) {
    PageFile keyFile = files.apply(in.integer());
    PageFile file = files.apply(in.integer());
    boolean wide = flag(in);
    KeyList keys = KeyList.described(in, type, keyFile);
    @Nullable ImageColumn[] columns = new ImageColumn[type.columns().size()];
    for (ColumnDef column : type.columns()) {
      columns[column.position()] =
          switch ((int) in.integer()) {
            case CODED ->
                new ImageColumn.Coded(
                    Longs.described(in, file),
                    new Dictionary(Blobs.described(in, file), column.type()));
            case NUMBERS ->
                new ImageColumn.Numbers(
                    Longs.described(in, file), column.type(), flag(in), in.integer());
            case ITEMS -> new ImageColumn.Items(Blobs.described(in, file), column.type());
            case KEY_PART ->
                new ImageColumn.KeyPart(
                    keys, new NodeKeys(type), (int) in.integer(), column.type());
            default -> null;
          };
    }
    Map<TypeImage.Header, Longs> headers = new EnumMap<>(TypeImage.Header.class);
    if (type instanceof TableDef) {
      for (TypeImage.Header header : TypeImage.Header.values()) {
        headers.put(header, Longs.described(in, file));
      }
    }
    List<Arrow> arrows = Arrow.of(type);
    List<TargetSlots> targets = arrows.stream().map(arrow -> targets(in, file)).toList();
    List<Adjacency> lists = arrows.stream().map(arrow -> lists(in, file)).toList();
    return new TypeImage(file, keys, columns, headers, targets, lists, wide);
  }

  private static TargetSlots targets(CborReader in, PageFile file) {
    @Nullable Longs[] both = readAll(in, file);
    return new TargetSlots(both[0], Objects.requireNonNull(both[1]));
  }

  private static Adjacency lists(CborReader in, PageFile file) {
    List<Longs> own = Arrays.stream(readAll(in, file)).map(Objects::requireNonNull).toList();
    return new Adjacency(
        own.get(0), own.get(1), readAll(in, file), readAll(in, file), own.get(2), own.get(3));
  }

  private static @Nullable Longs[] readAll(CborReader in, PageFile file) {
    @Nullable Longs[] arrays = new Longs[(int) in.integer()];
    for (int i = 0; i < arrays.length; i++) {
      arrays[i] = flag(in) ? Longs.described(in, file) : null;
    }
    return arrays;
  }

  private static boolean flag(CborReader in) {
    return Boolean.TRUE.equals(in.value());
  }
}
