package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.QueryException.Fault;
import dev.tuplegraph.language.internal.syntax.Command;
import dev.tuplegraph.language.internal.syntax.Command.Mode;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import java.util.List;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.StatementContext;

/** Reads a statement. Thread-safe. */
public final class Parser {
  /** The most characters in a statement. */
  public static final int MAX_LENGTH = 1_000_000;

  /**
   * The most brackets of any shape, and {@code CASE}s, that may be open at once. Subqueries, and
   * forms that stay ambiguous until they close, such as {@code a[b[c[...]]]}, reach a limit on work
   * sooner.
   */
  public static final int MAX_NESTING = 48;

  /** The most expressions and clauses inside each other. Each link of {@code a + b + c} is one. */
  public static final int MAX_DEPTH = 200;

  /**
   * The most parts that a walk of the tree visits. The subject of a {@code CASE} and the middle of
   * {@code a < b < c} are visited once for each comparison.
   */
  public static final int MAX_PARTS = 2_000_000;

  private Parser() {}

  /**
   * Returns the tree of the one statement in {@code text}.
   *
   * @throws QueryException if it is not a statement, is not supported or is beyond a limit
   */
  public static Command parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new Place(text, 0, 0)
          .error(
              Fault.SYNTAX,
              "The statement has "
                  + text.length()
                  + " characters, and the limit is "
                  + MAX_LENGTH
                  + "; split it, or pass its data as parameters");
    }
    List<Word> words = WordSplitter.of(text);
    Word first = words.get(0);
    Mode mode = first.is("EXPLAIN") ? Mode.EXPLAIN : first.is("PROFILE") ? Mode.PROFILE : Mode.RUN;
    List<Word> body = mode == Mode.RUN ? words : words.subList(1, words.size());
    if (body.get(0).is("CYPHER")) {
      throw body.get(0)
          .place()
          .error(Fault.UNSUPPORTED, "Options before a statement are not supported; leave them out");
    }
    StatementContext statement = Grammar.read(body);
    if (statement.periodicCommitQueryHintFailure() != null) {
      throw ParseNodes.unsupported(
          statement, "USING PERIODIC COMMIT", "load files with `tuplegraph import`");
    } else if (statement.command() == null) {
      QueryTree query = Clauses.query(statement.regularQuery());
      TreeLimits.check(query, first.place());
      return new Command.Ask(mode, query);
    } else if (mode != Mode.RUN) {
      throw first
          .place()
          .error(
              Fault.UNSUPPORTED,
              "Only a query has a plan; leave out " + mode + " to run the command");
    }
    return SchemaCommands.read(statement.command());
  }
}
