package dev.tuplegraph.cli.internal.deno;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.entry.EntryWriter;
import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.core.internal.key.KeyText;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.queue.QueuedMessage;
import dev.tuplegraph.core.internal.store.ExpiryIndex;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.core.internal.value.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Imports a Deno KV database in one commit. A first pass reports whatever cannot be carried over,
 * and a second stores the rest. SQLite holds the keys in our order, so an embedded store ingests
 * them as they are read, whatever their number.
 */
public final class DenoImport {
  /** The queue that gets Deno's queued messages. */
  public static final String QUEUE = DenoRecords.QUEUE;

  /** How many entries and messages were stored, and how many were left out and why. */
  public record Result(long entries, long expired, long messages, long rejected) {}

  private final DenoFile file;
  private final long now;
  private final Set<ByteKey> rejectedKeys = new HashSet<>();
  private final List<QueuedMessage> messages = new ArrayList<>();

  private DenoImport(DenoFile file, long now) {
    this.file = file;
    this.now = now;
  }

  /**
   * Stores the entries of {@code path}, over any with the same keys.
   *
   * @param storeTheRest whether to go on if something cannot be carried over; if not, this throws
   *     once it has reported all such, and stores nothing
   * @param problems gets the key of each, as text, and the reason
   */
  public static Result run(
      Path path, Kv kv, boolean storeTheRest, BiConsumer<String, String> problems) {
    Store store = ScopedKv.scopeOf(kv).outsideTransaction("An import");
    try (DenoFile file = DenoFile.open(path)) {
      DenoImport job = new DenoImport(file, store.options().clock().millis());
      Result result = store.read(txn -> job.survey(new EntryWriter(txn), problems));
      if (result.rejected() > 0 && !storeTheRest) {
        throw new InvalidInputException(
            "Nothing was stored, because %d of the values in %s cannot be carried over; mend them in Deno, or store the rest with --rejects FILE"
                .formatted(result.rejected(), path));
      }
      return store.engine().feed().isPresent()
          ? store.writeExclusively(txn -> job.ingest(txn, result))
          : store.write(txn -> job.put(txn, result));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Result survey(EntryWriter writer, BiConsumer<String, String> problems) {
    long entries = 0;
    long expired = 0;
    for (Iterator<DenoFile.Item> items = file.items(); items.hasNext(); ) {
      DenoFile.Item item = items.next();
      if (item.deadline() <= now) {
        expired++;
      } else if (converts(
          () -> DenoRecords.stored(item, writer), () -> KeyText.of(item.key()), problems)) {
        entries++;
      } else {
        rejectedKeys.add(new ByteKey(item.key()));
      }
    }
    List<DenoFile.Queued> queued = file.messages();
    for (DenoFile.Queued row : queued) {
      converts(
          () -> messages.add(DenoRecords.message(row, now, writer)),
          () -> "queued message " + row.id(),
          problems);
    }
    long rejected = (long) rejectedKeys.size() + queued.size() - messages.size();
    return new Result(entries, expired, messages.size(), rejected);
  }

  private static boolean converts(
      Runnable convert, Supplier<String> name, BiConsumer<String, String> problems) {
    try {
      convert.run();
      return true;
    } catch (InvalidInputException | LimitExceededException e) {
      problems.accept(name.get(), e.getMessage());
      return false;
    }
  }

  private Result ingest(Txn txn, Result result) {
    EntryWriter writer = new EntryWriter(txn);
    Stream<Change> entries =
        kept(file.items()).map(item -> new Change(item.key(), DenoRecords.stored(item, writer)));
    Stream<Change> deadlines =
        kept(file.expiringItems())
            .map(
                item ->
                    new Change(
                        ExpiryIndex.ENTRIES.entryKey(item.key(), item.deadline()), Values.EMPTY));
    txn.data().ingest(Stream.concat(entries, deadlines).iterator());
    messages.forEach(message -> message.store(txn));
    return result;
  }

  private Result put(Txn txn, Result result) {
    EntryWriter writer = new EntryWriter(txn);
    kept(file.items()).forEach(item -> writer.put(item.key(), DenoRecords.stored(item, writer)));
    messages.forEach(message -> message.store(txn));
    return result;
  }

  private Stream<DenoFile.Item> kept(Iterator<DenoFile.Item> items) {
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(items, Spliterator.ORDERED), false)
        .filter(item -> item.deadline() > now && !rejectedKeys.contains(new ByteKey(item.key())));
  }
}
