package dev.tuplegraph.bench;

/**
 * What all systems of a run have in common.
 *
 * @param memoryMib what each system may use for its caches
 */
record Setup(int people, Keys keys, int memoryMib) {
  static final int DEFAULT_MEMORY_MIB = 256;

  long memoryBytes() {
    return (long) memoryMib << 20;
  }
}
