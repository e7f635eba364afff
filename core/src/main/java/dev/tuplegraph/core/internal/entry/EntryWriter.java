package dev.tuplegraph.core.internal.entry;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.internal.engine.Limits;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.key.KeyText;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.core.internal.store.ExpiryIndex;
import dev.tuplegraph.core.internal.store.ManagedPrefixes;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.core.internal.value.Kind;
import dev.tuplegraph.core.internal.value.Values;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes plain entries for one call, and keeps them out of the schema's prefixes.
 *
 * <p>Only a write with a deadline reads the old value. The others are blind, so that they cannot
 * conflict, and may leave an entry in the expiry index that the sweeper later finds to be stale.
 */
public final class EntryWriter {
  private final Txn txn;
  private @Nullable String lastPlainPrefix;
  private boolean combined;

  public EntryWriter(Txn txn) {
    this.txn = txn;
  }

  /** Stores a value that has its header. */
  public void put(byte[] key, byte[] stored) {
    checkWritable(key);
    checkCombinations(key);
    long deadline = Values.deadline(stored);
    if (deadline != Values.NEVER) {
      byte[] old = txn.data().get(key);
      ExpiryIndex.ENTRIES.move(
          txn, key, old == null ? Values.NEVER : Values.deadline(old), deadline);
    }
    txn.data().put(key, stored);
  }

  public void delete(byte[] key) {
    checkWritable(key);
    checkCombinations(key);
    txn.data().delete(key);
  }

  /** Changes the deadline of a present key, and returns whether it was present. */
  public boolean setDeadline(byte[] key, long deadline) {
    checkWritable(key);
    byte[] stored = Deadlines.live(txn, txn.data().get(key));
    if (stored == null) {
      return false;
    }
    ExpiryIndex.ENTRIES.move(txn, key, Values.deadline(stored), deadline);
    txn.data().put(key, Deadlines.with(stored, deadline));
    return true;
  }

  /** Combines {@code operand} with the u64 that {@code key} holds at commit. */
  public void combine(byte[] key, long operand, LongBinaryOperator operator) {
    checkWritable(key);
    combined = true;
    long now = txn.nowMillis();
    txn.data()
        .mutate(
            key,
            current -> {
              if (current == null || Values.isExpired(current, now)) {
                return Values.ofU64(operand);
              }
              if (Values.kind(current) != Kind.U64) {
                throw new InvalidInputException(
                    "The value at %s is not a u64, which sum, min and max need; set it to a U64"
                        .formatted(KeyText.of(key)));
              }
              return Values.ofU64(operator.applyAsLong(Values.u64(current), operand));
            });
  }

  /**
   * Overwriting drops a sum unapplied, so this applies it first: its type error must not vanish.
   */
  private void checkCombinations(byte[] key) {
    if (combined && txn.data().wrote(key)) {
      txn.data().get(key);
    }
  }

  public void clear(KeyRange range) {
    for (String name : ManagedPrefixes.all(txn)) {
      if (range.overlaps(KeyRange.subtree(KeyWriter.encode(name)))) {
        throw managed("The range", name);
      }
    }
    txn.data().clear(range);
  }

  /** Throws unless a plain entry may have this key. */
  public void checkWritable(byte[] key) {
    checkNotEmpty(key);
    Limits.checkKey(key);
    if (new KeyReader(key).next() instanceof String name && !name.equals(lastPlainPrefix)) {
      if (ManagedPrefixes.contains(txn, name)) {
        throw managed("The key " + KeyText.of(key), name);
      }
      lastPlainPrefix = name;
    }
  }

  public static void checkNotEmpty(byte[] key) {
    if (key.length == 0) {
      throw new InvalidInputException("The empty key holds nothing; give at least one part");
    }
  }

  private static InvalidInputException managed(String what, String name) {
    return new InvalidInputException(
        "%s is in the prefix %s, which belongs to the schema; write through its table or relation"
            .formatted(what, Key.of(name)));
  }
}
