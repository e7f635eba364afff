package dev.tuplegraph.graph;

import java.io.Serializable;
import java.util.List;

/** An item that a bulk load refused: the position it was given with, and what is wrong with it. */
public record Rejection(long position, List<String> reasons) implements Serializable {
  public Rejection {
    reasons = List.copyOf(reasons);
  }

  /** All the reasons in one line. */
  public String reason() {
    return String.join(". ", reasons);
  }
}
