package dev.tuplegraph.graph;

/** How many rows and relations a bulk load stored, and how many items it left out. */
public record LoadReport(long rows, long relations, long rejected) {}
