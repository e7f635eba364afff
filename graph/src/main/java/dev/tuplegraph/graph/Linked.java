package dev.tuplegraph.graph;

/** The result of {@link Relation#linkIfAbsent}: the relation, and whether that call made it. */
public record Linked(Link link, boolean created) {}
