package dev.tuplegraph.graph.isolation;

import java.util.Map;
import java.util.Set;

/**
 * One committed transaction, as its caller saw it. It read each cell before writing it, and wrote
 * its own id, so a value names its writer and the order of a cell's values is known.
 *
 * @param start a tick of the history's clock before the call
 * @param end a tick after the call returned
 * @param reads by cell, the id of the transaction whose write it saw, or 0 for an absent cell
 */
record Observed(long id, int start, int end, Map<Long, Long> reads, Set<Long> writes) {}
