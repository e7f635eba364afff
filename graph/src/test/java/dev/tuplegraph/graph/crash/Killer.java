package dev.tuplegraph.graph.crash;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.damage.ImageFiles;
import dev.tuplegraph.graph.damage.StoreImages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;

/**
 * Starts a {@link Writer} on one store again and again, kills it, and audits what is left. The
 * audit opens a copy, so that the next child meets the store as the kill left it.
 */
final class Killer implements AutoCloseable {
  private final ChildJvm jvm;
  private final Path store;
  private final Path copy;
  private final Random random;
  private final Aim aim;
  private final long scriptSeed;
  private final Durability durability;
  private final Map<String, Integer> tally;
  private final Promises promises = new Promises();
  private final Disk disk = new Disk();

  /** The first child creates the store. What happens is counted in {@code tally}. */
  Killer(ChildJvm jvm, Path store, long seed, Durability durability, Map<String, Integer> tally) {
    this.jvm = jvm;
    this.store = store;
    this.durability = durability;
    this.tally = tally;
    copy = Path.of(store + "-copy");
    random = new Random(seed);
    aim = new Aim(new Random(random.nextLong()));
    scriptSeed = random.nextLong();
  }

  /** Runs a child for about this many commits, and kills it. */
  Killer kill(int commits, Planted planted) {
    return kill(commits, null, planted);
  }

  /** The same, but waits for a phase unless that is null. */
  Killer kill(int commits, Phase phase, Planted planted) {
    int beforeClosing = phase != null && phase.needsClosing() ? commits : Integer.MAX_VALUE;
    promises.restart();
    aim.after(commits, phase);
    StringBuilder other = new StringBuilder();
    try (ChildJvm.Running child =
        jvm.start(store, scriptSeed, durability, planted, beforeClosing)) {
      boolean killed = false;
      for (String line = child.readLine(); line != null; line = child.readLine()) {
        if (hear(line, other) && !killed) {
          aim.pause();
          child.kill();
          killed = true;
        }
      }
      assertThat(killed && other.indexOf("\tat ") < 0).as("the child failed:%n%s", other).isTrue();
    }
    count("kills", 1);
    count("kills with a manifest on disk", Files.exists(images().manifest()) ? 1 : 0);
    aim.interrupted().forEach(cut -> count("kills in " + cut, 1));
    return this;
  }

  /** Audits the store, first cutting what was not synced if the power went too. */
  Killer audit(boolean powerCut) {
    try {
      if (powerCut) {
        count("power cuts", 1);
        count("logs cut", disk.cutPower(store, random));
      }
      FileTrees.deleteIfExists(copy);
      FileTrees.copy(store, copy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    try (TupleGraph db =
        TupleGraph.open(copy, StoreOptions.defaults().withDurability(Durability.BUFFERED))) {
      count("stored images used", StoreImages.of(db).current() == null ? 0 : 1);
      Audit.run(db, scriptSeed, promises, powerCut && durability == Durability.BUFFERED);
    }
    return this;
  }

  ImageFiles images() {
    return new ImageFiles(store);
  }

  @Override
  public void close() {
    try {
      FileTrees.deleteIfExists(store);
      FileTrees.deleteIfExists(copy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean hear(String line, StringBuilder other) {
    String[] words = line.split(" ");
    switch (words[0]) {
      case "committed", "took", "migrated" -> count(words[0], 1);
      case "end" -> count("whole " + words[1], 1);
      case "begin", "taking", "synced" -> {}
      default -> other.append(line).append('\n');
    }
    promises.hear(words);
    disk.hear(words);
    return aim.hear(words);
  }

  private void count(String what, int more) {
    tally.merge(what, more, Integer::sum);
  }
}
