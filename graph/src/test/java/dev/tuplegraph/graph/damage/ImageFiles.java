package dev.tuplegraph.graph.damage;

import dev.tuplegraph.core.internal.files.Folders;
import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32C;

/** The files of the image of the store in a folder. */
public record ImageFiles(Path store) {
  public Path folder() {
    return store.resolve("image");
  }

  public Path manifest() {
    return folder().resolve("MANIFEST");
  }

  /** The files of pages, by size, because their names are random. */
  public List<Path> pages() {
    try {
      return (Files.exists(folder()) ? Folders.list(folder()) : List.<Path>of())
          .stream()
              .filter(file -> file.toString().endsWith(".pages"))
              .sorted(Comparator.comparingLong(file -> file.toFile().length()))
              .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces the image of another folder with a copy of this one. */
  public void copyTo(ImageFiles other) throws IOException {
    if (Files.exists(other.folder())) {
      Folders.delete(other.folder());
    }
    Files.createDirectories(other.folder());
    for (Path file : Folders.list(folder())) {
      Files.copy(file, other.folder().resolve(file.getFileName()));
    }
  }

  /** As {@link #copyTo}, but the copy claims the state that the replaced image was for. */
  public void passOffAs(ImageFiles other) throws IOException {
    byte[] state = state(Files.readAllBytes(other.manifest()));
    byte[] own = Files.readAllBytes(manifest());
    byte[] rest = Arrays.copyOfRange(own, state(own).length, own.length);
    ByteBuffer forged = ByteBuffer.allocate(state.length + rest.length).put(state).put(rest);
    CRC32C sum = new CRC32C();
    sum.update(forged.array(), Integer.BYTES, forged.capacity() - Integer.BYTES);
    copyTo(other);
    Files.write(other.manifest(), forged.putInt(0, (int) sum.getValue()).array());
  }

  /** The start of a manifest: room for its checksum, its layout, its mark and its schema. */
  private static byte[] state(byte[] manifest) {
    CborReader in = new CborReader(manifest, Integer.BYTES);
    return new CborWriter(new byte[Integer.BYTES])
        .integer(in.integer())
        .text(in.text())
        .bytes(in.bytes())
        .toBytes();
  }
}
