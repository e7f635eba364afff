package dev.tuplegraph.language.internal.function;

import dev.tuplegraph.graph.internal.query.plan.Accumulator;
import dev.tuplegraph.language.internal.value.ValueErrors;

/**
 * The standard deviation of a sample or a population, in one pass. It is 0 for under two values.
 */
final class Deviation implements Accumulator {
  private final boolean sample;
  private long count;
  private double mean;

  /** The sum of the squared distances from the mean so far. */
  private double squares;

  Deviation(boolean sample) {
    this.sample = sample;
  }

  @Override
  public void add(Object value) {
    if (!(value instanceof Number number)) {
      throw ValueErrors.expected(
          "Each value of " + (sample ? "stDev()" : "stDevP()"), "a number", value);
    }
    double real = number.doubleValue();
    double distance = real - mean;
    count++;
    mean += distance / count;
    squares += distance * (real - mean);
  }

  @Override
  public Object result() {
    return count < 2 ? 0.0 : Math.sqrt(squares / (sample ? count - 1 : count));
  }
}
