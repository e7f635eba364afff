package dev.tuplegraph.graph.internal.store.image.build;

/** A type cannot have an image, for a reason that is no fault of the store. */
final class Unfit extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unfit(String reason) {
    super(reason);
  }
}
