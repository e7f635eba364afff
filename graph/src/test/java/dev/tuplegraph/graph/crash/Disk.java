package dev.tuplegraph.graph.crash;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/**
 * Knows how much of each file has been synced, from the child's real system calls, and cuts the
 * rest as a power cut could. It does not undo the creating, renaming or deleting of files.
 */
final class Disk {
  private final Map<Long, Long> syncedByInode = new HashMap<>();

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
