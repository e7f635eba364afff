package dev.tuplegraph.core.internal.rocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.util.Environment;

/** How the native library loads, and what it can do to a JVM. Each test has a child of its own. */
@EnabledOnOs(OS.LINUX)
class NativeLibraryTest {
  @TempDir Path folder;

  /** Opens a store twice and says how that went, then stops as if it were killed. */
  static final class Open {
    public static void main(String[] args) {
      for (int i = 0; i < 2; i++) {
        try (Kv kv = Kv.open(Path.of(args[0], "store"))) {
          System.out.println("opened");
        } catch (StorageException e) {
          System.out.println(e.getMessage());
        }
      }
      System.out.println("wanted " + Environment.getJniLibraryName("rocksdb"));
      Runtime.getRuntime().halt(0);
    }
  }

  static final class UseAfterClose {
    public static void main(String[] args) throws RocksDBException {
      RocksDB db = RocksDB.open(args[0] + "/db");
      db.put(new byte[1], new byte[1]);
      db.close();
      db.get(new byte[1]);
    }
  }

  @Test
  void plainRocksJavaKillsTheJvmOnUseAfterCloseAndTheHarnessSeesIt() {
    ChildJvm child =
        new ChildJvm(folder, UseAfterClose.class).environment("MALLOC_PERTURB_", "165");
    assertThatThrownBy(() -> child.run(folder)).hasMessageContaining("A fatal error");
  }

  @Test
  void aKilledJvmLeavesItsCopyOfTheLibraryInTheTemporaryFolder() throws IOException {
    Path temp = Files.createDirectory(folder.resolve("temp"));
    new ChildJvm(folder, Open.class).options("-Djava.io.tmpdir=" + temp).run(folder);
    assertThat(temp.toFile().list()).singleElement().asString().matches("librocksdbjni\\d+\\.so");
  }

  @Test
  void aFixedFolderGetsAFixedNameWhichTheLibraryPathFinds() throws IOException {
    Path fixed = Files.createDirectory(folder.resolve("fixed"));
    new ChildJvm(folder, Open.class).environment("ROCKSDB_SHAREDLIB_DIR", fixed + "").run(folder);
    assertThat(fixed.toFile().list()).containsExactly(Environment.getJniLibraryFileName("rocksdb"));
    ChildJvm withoutUnpacking =
        new ChildJvm(folder, Open.class)
            .options("-Djava.library.path=" + fixed)
            .environment("ROCKSDB_SHAREDLIB_DIR", folder.resolve("absent").toString());
    assertThat(withoutUnpacking.run(folder)).contains("opened\nopened\n");
  }

  @Test
  void aFailureToLoadIsExplainedEachTime() {
    String output =
        new ChildJvm(folder, Open.class)
            .environment("ROCKSDB_SHAREDLIB_DIR", folder.resolve("absent").toString())
            .environment("ROCKSDB_MUSL_LIBC", "true")
            .run(folder);
    assertThat(output.lines())
        .filteredOn(line -> line.matches(".*did not load.*ROCKSDB_SHAREDLIB_DIR.*absent.*"))
        .hasSize(2);
    assertThat(output).containsPattern("wanted .*-musl");
  }
}
