package dev.tuplegraph.graph.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.condition.OS;

/**
 * Knows how much of each file has been synced, from the child's real system calls, and cuts the
 * rest as a power cut could. It does not undo the creating, renaming or deleting of files.
 */
final class Disk {
  private final Map<Long, Long> syncedByInode = new HashMap<>();

  /** Builds the library that reports syncs. That takes Linux and a C compiler. */
  static Optional<Path> buildReporter(Path folder) {
    if (!OS.LINUX.isCurrentOs()) {
      return Optional.empty();
    }
    Path source = folder.resolve("report_syncs.c");
    Path library = folder.resolve("report_syncs.so");
    try (InputStream in = Disk.class.getResourceAsStream("/crash/report_syncs.c")) {
      Files.copy(in, source);
      Process compiler =
          new ProcessBuilder(
                  "sh",
                  "-c",
                  "cc -shared -fPIC -o \"$0\" \"$1\" -ldl",
                  library.toString(),
                  source.toString())
              .redirectErrorStream(true)
              .start();
      String output = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      int status = compiler.onExit().join().exitValue();
      int commandNotFound = 127;
      assertThat(status).as(output).isIn(0, commandNotFound);
      return status == 0 ? Optional.of(library) : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void hear(String[] words) {
    if (words[0].equals("synced")) {
      syncedByInode.put(Long.parseLong(words[1]), Long.parseLong(words[2]));
    }
  }

  /** Cuts each file on its own, to its synced length or later. Returns how many logs it cut. */
  int cutPower(Path folder, Random random) throws IOException {
    Map<Long, Long> left = new HashMap<>();
    int logs = 0;
    for (Path file : FileTrees.files(folder)) {
      long inode = (Long) Files.getAttribute(file, "unix:ino");
      long size = Files.size(file);
      long synced = Math.min(size, syncedByInode.getOrDefault(inode, 0L));
      long kept =
          switch (random.nextInt(4)) {
            case 0 -> size;
            case 1 -> random.nextLong(synced, size + 1);
            default -> synced;
          };
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.truncate(kept);
      }
      left.put(inode, kept);
      logs += kept < size && file.toString().endsWith(".log") ? 1 : 0;
    }
    syncedByInode.clear();
    syncedByInode.putAll(left);
    return logs;
  }
}
