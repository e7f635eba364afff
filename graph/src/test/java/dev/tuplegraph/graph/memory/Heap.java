package dev.tuplegraph.graph.memory;

/** Measures this JVM's heap. */
final class Heap {
  private Heap() {}

  static long inUse() {
    long least = Long.MAX_VALUE;
    // The serial collector leaves dead objects in place in three full collections out of four.
    for (int i = 0; i < 4; i++) {
      System.gc();
      least =
          Math.min(least, Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }
    return least;
  }
}
