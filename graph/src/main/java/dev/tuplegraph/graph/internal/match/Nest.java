package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.internal.pattern.Nesting;
import dev.tuplegraph.graph.internal.pattern.Stage;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs an inner pattern on each chunk of matches, to extend them or to test them. */
final class Nest implements Flow {
  private final Flow input;
  private final Stage.Nested step;
  private final UnaryOperator<Flow> inner;
  private final BitSet extended = new BitSet();
  private @Nullable Chunk outer;
  private Flow results = () -> null;

  Nest(Flow input, Stage.Nested step, UnaryOperator<Flow> inner) {
    this.input = input;
    this.step = step;
    this.inner = inner;
  }

  @Override
  public @Nullable Chunk next() {
    Chunk in = outer;
    if (in == null) {
      in = input.next();
      if (in == null || in.size() == 0) {
        return in;
      }
      start(in);
    }
    boolean optional = step.how() == Nesting.OPTIONAL;
    for (Chunk found = results.next(); found != null; found = results.next()) {
      for (int row = 0; row < found.size(); row++) {
        extended.set(found.get(row, step.origin()));
      }
      if (optional) {
        return found;
      } else if (extended.nextClearBit(0) == in.size()) {
        break;
      }
    }
    outer = null;
    boolean wanted = step.how() == Nesting.WITH;
    return in.retain(row -> extended.get(row) == wanted);
  }

  private void start(Chunk in) {
    outer = in;
    extended.clear();
    Chunk numbered = in.copy();
    for (int row = 0; row < numbered.size(); row++) {
      numbered.set(row, step.origin(), row);
    }
    results = inner.apply(Flow.of(numbered));
  }
}
