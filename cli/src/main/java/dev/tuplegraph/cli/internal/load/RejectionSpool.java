package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.graph.Rejection;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A queue of rejections in a temporary file: all are added, and then taken in the same order. */
final class RejectionSpool implements Closeable {
  /** Keeps a reason within what {@link DataOutputStream#writeUTF} can hold. */
  private static final int MAX_REASON = 20_000;

  private final Path file;
  private final DataOutputStream out;
  private @Nullable DataInputStream in;
  private long left;
  private long next;

  RejectionSpool() throws IOException {
    file = Files.createTempFile("tuplegraph-rejects", null);
    file.toFile().deleteOnExit();
    out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
  }

  void add(Rejection rejection) {
    String reason = rejection.reason();
    try {
      out.writeLong(rejection.position());
      out.writeUTF(reason.substring(0, Math.min(reason.length(), MAX_REASON)));
      left++;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Removes the first rejection and returns its reason, if it has this position. */
  @Nullable String take(long position) {
    if (left == 0) {
      return null;
    }
    try {
      if (in == null) {
        out.flush();
        in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
        next = in.readLong();
      }
      if (next != position) {
        return null;
      }
      String reason = in.readUTF();
      next = --left > 0 ? in.readLong() : -1;
      return reason;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
    if (in != null) {
      in.close();
    }
    Files.deleteIfExists(file);
  }
}
