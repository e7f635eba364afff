package dev.tuplegraph.core.internal.rocks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The files of a store at one moment, to be damaged and written out any number of times. */
record StoreImage(NavigableMap<String, byte[]> files) {
  /** Taken from an idle open store, this is what a kill would leave. */
  static StoreImage of(Path folder) {
    NavigableMap<String, byte[]> files = new TreeMap<>();
    try (Stream<Path> all = Files.list(folder)) {
      for (Path file : all.toList()) {
        String name = file.getFileName().toString();
        if (!name.startsWith("LO")) {
          files.put(name, Files.readAllBytes(file));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new StoreImage(files);
  }

  List<String> names(String containing) {
    return files.keySet().stream().filter(name -> name.contains(containing)).toList();
  }

  /** The change gets a copy of the file, and returns null to remove it. */
  StoreImage with(String name, UnaryOperator<byte[]> change) {
    NavigableMap<String, byte[]> changed = new TreeMap<>(files);
    changed.compute(name, (same, bytes) -> change.apply(bytes.clone()));
    return new StoreImage(changed);
  }

  /** Makes these the only files of {@code folder}. */
  Path writeTo(Path folder) {
    StoreFolder.deleteScratch(folder);
    try {
      Files.createDirectories(folder);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Files.write(folder.resolve(file.getKey()), file.getValue());
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
