package dev.tuplegraph.graph.crash;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.graph.TupleGraph;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Starts a {@link Writer} on one store again and again, kills it, and audits what is left. The
 * audit opens a copy, so that the next child meets the store as the kill left it.
 */
final class Killer {
  private final ChildJvm jvm;
  private final Path store;
  private final Path copy;
  private final Random random;
  private final Aim aim;
  private final Map<String, Integer> tally = new TreeMap<>();
  private long scriptSeed;
  private Durability durability;
  private Promises promises;
  private Disk disk;

  Killer(ChildJvm jvm, Path scratch, long seed) {
    this.jvm = jvm;
    store = scratch.resolve("store");
    copy = scratch.resolve("copy");
    random = new Random(seed);
    aim = new Aim(new Random(random.nextLong()));
  }

  /** Starts afresh, which keeps the store small and lets kills fall in its creation too. */
  Killer newStore(Durability durability) {
    this.durability = durability;
    scriptSeed = random.nextLong();
    promises = new Promises();
    disk = new Disk();
    try {
      Folders.delete(store);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  /** Runs a child for about this many commits, or into one of its phases, and kills it. */
  Killer kill(int commits, boolean inPhase, Planted planted) {
    promises.restart();
    aim.after(commits, inPhase);
    StringBuilder other = new StringBuilder();
    try (ChildJvm.Running child = jvm.start(store, scriptSeed, durability, planted)) {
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
    aim.interrupted().forEach(phase -> count("kills in " + phase, 1));
    return this;
  }

  /** Audits the store, first cutting what was not synced if the power went too. */
  Killer audit(boolean powerCut) {
    try {
      if (powerCut) {
        count("power cuts", 1);
        count("logs cut", disk.cutPower(store, random));
      }
      Folders.delete(copy);
      Folders.copy(store, copy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    try (TupleGraph db =
        TupleGraph.open(copy, StoreOptions.defaults().withDurability(Durability.BUFFERED))) {
      Audit.run(db, scriptSeed, promises, powerCut && durability == Durability.BUFFERED);
    }
    return this;
  }

  Map<String, Integer> tally() {
    return tally;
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
