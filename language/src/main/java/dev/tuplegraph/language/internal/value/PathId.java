package dev.tuplegraph.language.internal.value;

import java.util.List;

/** A path inside a running query. It has one more node than it has edges. */
public record PathId(List<NodeId> nodes, List<EdgeId> edges) {}
