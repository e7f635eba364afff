package dev.tuplegraph.graph.internal.hop;

import dev.tuplegraph.core.internal.check.Require;

/**
 * A hop as a caller names it.
 *
 * @param edge a relation, a junction table or {@code table.association}
 * @param from a role or foreign key, or empty where the kind has none
 * @param to the same
 */
public record HopName(Kind kind, String edge, String from, String to) {
  /** The ways to name a hop. */
  public enum Kind {
    OUT,
    IN,
    BOTH,
    VIA,
    ONTO,
    OFF
  }

  public static HopName along(Kind kind, String edge) {
    return new HopName(kind, Require.given(edge, "The name of an edge"), "", "");
  }

  public static HopName between(Kind kind, String relation, String from, String to) {
    return new HopName(
        kind,
        Require.given(relation, "The name of a relation"),
        Require.given(from, "The name of a role"),
        Require.given(to, "The name of a role"));
  }
}
