package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.internal.files.Folders;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/**
 * Finds the damage that RocksDB would open over, showing an earlier state and deleting the rest. It
 * runs first and changes nothing.
 *
 * <p>A MANIFEST that has lost its end looks like a sound one, so the marker file records a length
 * that it is known to have reached.
 */
final class FolderCheck {
  private static final Logger LOG = System.getLogger(FolderCheck.class.getName());
  private static final String CURRENT = "CURRENT";
  private static final Pattern LOG_FILE = Pattern.compile("\\d+\\.log");
  private static final Pattern MANIFEST = Pattern.compile("MANIFEST-\\d+");
  private static final Pattern KNOWN_LENGTH = Pattern.compile("(MANIFEST-\\d+) (\\d{1,18})\n");

  private FolderCheck() {}

  /** Beside a writer, the result counts only if the MANIFEST stood still meanwhile. */
  static void run(Path folder, boolean asWriter) {
    try {
      checkManifest(folder);
      List<Path> logs =
          Folders.list(folder).stream()
              .filter(f -> LOG_FILE.matcher(f.getFileName().toString()).matches())
              .toList();
      if (logs.isEmpty()) {
        throw RocksErrors.damaged(folder, "its write-ahead log, a *.log file, is missing", null);
      }
      for (Path log : logs) {
        long size = Files.size(log);
        long sound = soundLength(folder, log);
        if (asWriter && sound < size) {
          LOG.log(
              Level.WARNING,
              "%s has a torn tail from byte %d; the unfinished commit there is left out"
                  .formatted(log, sound));
        }
      }
    } catch (NoSuchFileException e) {
      throw RocksErrors.damaged(folder, "the file " + e.getFile() + " is missing", e);
    } catch (IOException e) {
      throw StoreFolder.failure(folder, e);
    }
  }

  /** Records how long the MANIFEST is. Without that record the store only has one check fewer. */
  static void recordManifest(RocksDB db, Path folder) {
    try {
      Files.writeString(folder.resolve(StoreFolder.MARKER), markerText(db));
    } catch (IOException | RocksDBException e) {
      LOG.log(Level.DEBUG, "The length of the MANIFEST was not recorded", e);
    }
  }

  static String markerText(RocksDB db) throws RocksDBException {
    RocksDB.LiveFiles live = db.getLiveFiles(false);
    Matcher name = MANIFEST.matcher(String.join(" ", live.files));
    return name.find() ? name.group() + " " + live.manifestFileSize + "\n" : "";
  }

  /**
   * Differs after each change of the file list. A new MANIFEST is whole before CURRENT names it, so
   * lengths alone can miss the change.
   */
  static List<String> manifests(Path folder) {
    try {
      List<String> state = new ArrayList<>();
      for (Path file : Folders.list(folder)) {
        String name = file.getFileName().toString();
        if (name.startsWith("MANIFEST-")) {
          state.add(name + ":" + file.toFile().length());
        }
      }
      Collections.sort(state);
      Path current = folder.resolve(CURRENT);
      if (Files.exists(current)) {
        state.add(text(current));
      }
      return state;
    } catch (IOException e) {
      throw StoreFolder.failure(folder, e);
    }
  }

  private static void checkManifest(Path folder) throws IOException {
    Matcher known = KNOWN_LENGTH.matcher(text(folder.resolve(StoreFolder.MARKER)));
    String name = text(folder.resolve(CURRENT)).strip();
    if (!MANIFEST.matcher(name).matches()) {
      throw RocksErrors.damaged(folder, "the file CURRENT does not name a MANIFEST", null);
    }
    long sound = soundLength(folder, folder.resolve(name));
    if (known.matches() && known.group(1).equals(name) && sound < Long.parseLong(known.group(2))) {
      throw RocksErrors.damaged(
          folder, "%s ends after %d of its %s bytes".formatted(name, sound, known.group(2)), null);
    }
  }

  /** The length of the file without a torn tail. */
  private static long soundLength(Path folder, Path file) throws IOException {
    RecordLog.Fault fault = RecordLog.firstFault(file).orElse(null);
    if (fault != null && !fault.torn()) {
      throw RocksErrors.damaged(
          folder, file.getFileName() + " has a damaged record at byte " + fault.offset(), null);
    }
    return fault == null ? Files.size(file) : fault.offset();
  }

  private static String text(Path file) throws IOException {
    return Files.readString(file, StandardCharsets.ISO_8859_1);
  }
}
