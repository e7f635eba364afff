package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.QueryException.Fault;
import dev.tuplegraph.language.internal.syntax.Place;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.neo4j.cypher.internal.parser.v5.Cypher5Lexer;

/** A token whose indexes count the chars of the statement, where the lexer's count code points. */
final class Word extends CommonToken {
  private static final long serialVersionUID = 1L;

  private final String statement;

  Word(int type, String statement, int start, int end) {
    super(type);
    this.statement = statement;
    this.start = start;
    this.stop = end - 1;
  }

  @Override
  public String getText() {
    return statement.substring(start, stop + 1);
  }

  /** Whether it is spelt so, in any case. */
  boolean is(String spelling) {
    return stop + 1 - start == spelling.length()
        && statement.regionMatches(true, start, spelling, 0, spelling.length());
  }

  /** Whether it is a keyword or a name without backticks. */
  boolean isPlain() {
    if (type == EOF) {
      return false;
    }
    return type == Cypher5Lexer.IDENTIFIER || Character.isLetter(statement.charAt(start));
  }

  /** Whether {@code next} follows without a space. */
  boolean touches(Word next) {
    return next.start == stop + 1;
  }

  Place place() {
    return through(this);
  }

  Place through(Token last) {
    return new Place(statement, start, last.getStopIndex() + 1);
  }

  QueryException error(String reason) {
    return place().error(Fault.SYNTAX, reason);
  }

  /** How a message names it. */
  String shown() {
    if (type == EOF) {
      return "the end of the statement";
    }
    String line = getText().lines().findFirst().orElse("");
    int kept = line.offsetByCodePoints(0, Math.min(40, line.codePointCount(0, line.length())));
    String shown = line.substring(0, kept) + (kept <= stop - start ? "..." : "");
    boolean quoted = type == Cypher5Lexer.STRING_LITERAL1 || type == Cypher5Lexer.STRING_LITERAL2;
    return quoted ? "the string " + shown : "'" + shown + "'";
  }
}
