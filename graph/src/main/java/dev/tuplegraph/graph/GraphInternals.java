package dev.tuplegraph.graph;

import java.util.List;

/**
 * Not API: it may change in any release. Outside a named module a sealed type can permit only types
 * of its own package, so the internal packages implement the API through the types here.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know that javadoc takes @hidden here.
public final class GraphInternals {
  private GraphInternals() {}

  /**
   * Opens {@link Graph}.
   *
   * @hidden
   */
  public non-sealed interface GraphImpl extends Graph {}

  /**
   * Opens {@link GraphPattern}.
   *
   * @hidden
   */
  public non-sealed interface GraphPatternImpl extends GraphPattern {}

  /**
   * Opens {@link Link}.
   *
   * @hidden
   */
  public non-sealed interface LinkImpl extends Link {}

  /**
   * Opens {@link LinkQuery}.
   *
   * @hidden
   */
  public non-sealed interface LinkQueryImpl<T> extends LinkQuery<T> {}

  /**
   * Opens {@link Loader}.
   *
   * @hidden
   */
  public non-sealed interface LoaderImpl extends Loader {}

  /**
   * Opens {@link Matches}.
   *
   * @hidden
   */
  public non-sealed interface MatchesImpl extends Matches {}

  /**
   * Opens {@link PathSearch}.
   *
   * @hidden
   */
  public non-sealed interface PathSearchImpl extends PathSearch {}

  /**
   * Opens {@link Relation}.
   *
   * @hidden
   */
  public non-sealed interface RelationImpl extends Relation {}

  /**
   * Opens {@link Results}.
   *
   * @hidden
   */
  public non-sealed interface ResultsImpl<T> extends Results<T> {}

  /**
   * Opens {@link RowResults}.
   *
   * @hidden
   */
  public non-sealed interface RowResultsImpl extends RowResults {}

  /**
   * Opens {@link Step}.
   *
   * @hidden
   */
  public non-sealed interface StepImpl extends Step {}

  /**
   * Opens {@link Transaction}.
   *
   * @hidden
   */
  public non-sealed interface TransactionImpl extends Transaction {}

  /**
   * Opens {@link Traversal}.
   *
   * @hidden
   */
  public non-sealed interface TraversalImpl extends Traversal {}

  /**
   * Opens {@link TupleGraph}.
   *
   * @hidden
   */
  public non-sealed interface TupleGraphImpl extends TupleGraph {}

  /**
   * The one {@link LoadReport}.
   *
   * @hidden
   */
  public record LoadReportImpl(long rows, long relations, long rejected) implements LoadReport {}

  /**
   * The one {@link IntegrityReport}.
   *
   * @hidden
   */
  public record IntegrityReportImpl(
      long rows, long relations, long problemCount, List<String> problems, long repaired)
      implements IntegrityReport {
    public IntegrityReportImpl {
      problems = List.copyOf(problems);
    }
  }
}
