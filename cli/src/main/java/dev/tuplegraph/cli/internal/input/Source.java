package dev.tuplegraph.cli.internal.input;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.TupleGraphException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * The bytes of a file or of standard input, unzipped, and readable any number of times. A pipe is
 * first copied to a temporary file, which closing removes.
 */
public final class Source implements Closeable {
  private static final int BUFFER = 1 << 16;

  private final String name;
  private final Path path;
  private final boolean temporary;
  private long bytesRead;

  private Source(String name, Path path, boolean temporary) {
    this.name = name;
    this.path = path;
    this.temporary = temporary;
  }

  /** Opens the named file, or {@code stdin} for {@code -}. */
  public static Source of(String file, InputStream stdin) throws IOException {
    if (file.equals("-")) {
      return copyOf("standard input", stdin);
    }
    Path path = Path.of(file);
    if (Files.isRegularFile(path)) {
      return new Source(file, path, false);
    }
    if (Files.isDirectory(path)) {
      throw new InvalidInputException(file + " is a folder, but a file is needed");
    }
    try (InputStream pipe = Files.newInputStream(path)) {
      return copyOf(file, pipe);
    }
  }

  private static Source copyOf(String name, InputStream pipe) throws IOException {
    Path copy = Files.createTempFile("tuplegraph-input", null);
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      pipe.transferTo(out);
    }
    return new Source(name, copy, true);
  }

  public String name() {
    return name;
  }

  /** The name without its folder. */
  public String shortName() {
    return temporary ? name : String.valueOf(path.getFileName());
  }

  /** The size before unzipping. */
  public long size() {
    return path.toFile().length();
  }

  /** How much of {@link #size} the latest stream has read. */
  public long bytesRead() {
    return bytesRead;
  }

  /** Returns a new stream from the first byte. */
  public InputStream open() throws IOException {
    byte[] magic;
    try (InputStream in = Files.newInputStream(path)) {
      magic = in.readNBytes(2);
    }
    bytesRead = 0;
    InputStream raw = new Counted(Files.newInputStream(path));
    try {
      boolean zipped = Arrays.equals(magic, new byte[] {0x1f, (byte) 0x8b});
      return new BufferedInputStream(zipped ? new GZIPInputStream(raw, BUFFER) : raw, BUFFER);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** Returns the error for a failure to read this source. */
  public TupleGraphException unreadable(IOException cause) {
    String reason =
        cause instanceof EOFException || cause instanceof ZipException
            ? "the gzip data is cut short or damaged"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new TupleGraphException("Cannot read " + name + ": " + reason, cause);
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      Files.deleteIfExists(path);
    }
  }

  private final class Counted extends FilterInputStream {
    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      bytesRead += Math.max(0, count);
      return count;
    }
  }
}
