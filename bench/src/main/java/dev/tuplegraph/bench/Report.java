package dev.tuplegraph.bench;

import java.util.Map;

/**
 * What one system did.
 *
 * @param answers by workload, a digest of the answers to a fixed series of calls
 * @param nanos by workload, the time per operation
 * @param graphBytes the size of the folder once the graph is loaded
 */
record Report(
    String system, Map<Workload, Long> answers, Map<Workload, Double> nanos, long graphBytes) {}
