package dev.tuplegraph.graph.damage;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/**
 * Ways to damage a file. All but the last are made in place, so a process that has it open sees
 * them.
 */
enum Harm {
  FLIP,
  ZERO_A_STRETCH,
  ZERO_ALL,
  CUT,
  EMPTY,
  /** Its two halves change places. */
  ROTATE,
  /** It gets the contents of another file of the image, and that gets its own. */
  SWAP,
  DELETE;

  void apply(Path file, Path other, Random random) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int at = bytes.length == 0 ? 0 : random.nextInt(bytes.length);
    switch (bytes.length == 0 ? DELETE : this) {
      case FLIP -> bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
      case ZERO_A_STRETCH -> Arrays.fill(bytes, at, Math.min(bytes.length, at + 4096), (byte) 0);
      case ZERO_ALL -> Arrays.fill(bytes, (byte) 0);
      case CUT -> bytes = Arrays.copyOf(bytes, at);
      case EMPTY -> bytes = new byte[0];
      case ROTATE -> bytes = rotated(bytes);
      case SWAP -> {
        byte[] others = Files.readAllBytes(other);
        overwrite(other, bytes);
        bytes = others;
      }
      case DELETE -> {
        Files.delete(file);
        return;
      }
    }
    overwrite(file, bytes);
  }

  private static byte[] rotated(byte[] bytes) {
    byte[] rotated = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      rotated[i] = bytes[(i + bytes.length / 2) % bytes.length];
    }
    return rotated;
  }

  private static void overwrite(Path file, byte[] bytes) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(bytes);
      out.setLength(bytes.length);
    }
  }
}
