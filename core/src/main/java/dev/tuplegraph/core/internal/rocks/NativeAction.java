package dev.tuplegraph.core.internal.rocks;

import org.rocksdb.RocksDBException;

/** A call into RocksDB. */
@FunctionalInterface
interface NativeAction {
  void run() throws RocksDBException;
}
