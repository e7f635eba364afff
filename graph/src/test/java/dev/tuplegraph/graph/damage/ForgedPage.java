package dev.tuplegraph.graph.damage;

import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Plants wrong values under a valid checksum, as a mistake in writing the image would. */
final class ForgedPage {
  private static final int LENGTH_BITS = 26;
  private static final int WIDTH_AT = Integer.BYTES;

  private ForgedPage() {}

  /** Makes all entries in the first page of an array equal to its least, on disk. */
  static void plant(ImageFiles files, Longs array)
      throws ReflectiveOperationException, IOException {
    Object pages = field(array, "pages");
    PageFile file = (PageFile) field(pages, "file");
    Method read = method("read", long.class);
    byte[] directory = (byte[]) read.invoke(file, field(pages, "directory"));
    long address = ByteBuffer.wrap(directory).getLong(Integer.BYTES);
    byte[] bytes = (byte[]) read.invoke(file, address);
    ByteBuffer page = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    page.put(WIDTH_AT, (byte) 0);
    page.putInt(0, (int) method("checksum", byte[].class, long.class).invoke(file, bytes, address));
    try (RandomAccessFile out =
        new RandomAccessFile(files.folder().resolve(PageFile.name(file.id())).toFile(), "rw")) {
      out.seek(address >>> LENGTH_BITS);
      out.write(bytes);
    }
  }

  private static Object field(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }

  private static Method method(String name, Class<?>... types) throws NoSuchMethodException {
    Method method = PageFile.class.getDeclaredMethod(name, types);
    method.setAccessible(true);
    return method;
  }
}
