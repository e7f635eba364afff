package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.QueryException;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.CodePointBuffer;
import org.antlr.v4.runtime.CodePointCharStream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.parser.v5.Cypher5Lexer;

/** Splits a statement into words, and refuses the faults that show without the grammar. */
final class WordSplitter {
  private final List<Word> words = new ArrayList<>();
  private final Deque<Word> open = new ArrayDeque<>();
  private @Nullable Word semicolon;

  private WordSplitter() {}

  /** The words without comments and a closing semicolon, and then one for the end. */
  static List<Word> of(String text) {
    IntBuffer codePoints = IntBuffer.wrap(text.codePoints().toArray());
    Cypher5Lexer lexer =
        new Cypher5Lexer(CodePointCharStream.fromBuffer(CodePointBuffer.withInts(codePoints)));
    lexer.removeErrorListeners();
    WordSplitter read = new WordSplitter();
    int end = 0;
    // Each character is in some token, if only one of the type ErrorChar.
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      int start = end;
      end = text.offsetByCodePoints(start, token.getStopIndex() + 1 - token.getStartIndex());
      if (token.getChannel() != Token.DEFAULT_CHANNEL || text.charAt(start) == '\uFEFF') {
        continue;
      }
      Word word = new Word(token.getType(), text, start, end);
      if (text.startsWith("/*", start)) {
        throw word.error("This comment is never closed; end it with */");
      }
      read.add(word);
    }
    return read.finish(text);
  }

  private void add(Word word) {
    int type = word.getType();
    if (type == Cypher5Lexer.SEMICOLON && open.isEmpty()) {
      semicolon = word;
      return;
    } else if (semicolon != null && !words.isEmpty()) {
      throw word.error(
          "A second statement starts here; run one at a time, or take out the ';' to join them");
    }
    semicolon = null;
    switch (type) {
      case Cypher5Lexer.ErrorChar -> throw word.error(stray(word.getText().codePointAt(0)));
      case Cypher5Lexer.LPAREN, Cypher5Lexer.LBRACKET, Cypher5Lexer.LCURLY -> {
        open.push(word);
        if (open.size() > Parser.MAX_NESTING) {
          throw TreeLimits.nestedTooDeeply(word);
        }
      }
      case Cypher5Lexer.RPAREN, Cypher5Lexer.RBRACKET, Cypher5Lexer.RCURLY -> close(word);
      default -> {}
    }
    words.add(word);
  }

  private void close(Word word) {
    Word opener = open.poll();
    if (opener == null) {
      throw word.error(
          "This "
              + word.shown()
              + " closes nothing; take it out, or add the bracket that opens it");
    } else if (!word.is(closer(opener))) {
      QueryException at = opener.error("");
      throw word.error(
          "Found "
              + word.shown()
              + " while the "
              + opener.shown()
              + " at line "
              + at.line()
              + ", column "
              + at.column()
              + " is open; close that with '"
              + closer(opener)
              + "'");
    }
  }

  private List<Word> finish(String text) {
    Word opener = open.peek();
    if (opener != null) {
      throw opener.error(
          "This " + opener.shown() + " is never closed; add the '" + closer(opener) + "'");
    }
    int end = words.isEmpty() ? 0 : words.get(words.size() - 1).getStopIndex() + 1;
    words.add(new Word(Token.EOF, text, end, end));
    return words;
  }

  private static String closer(Word opener) {
    return opener.is("(") ? ")" : opener.is("[") ? "]" : "}";
  }

  private static String stray(int character) {
    String shown = Character.toString(character);
    return switch (character) {
      case '\'', '"' ->
          "This string is never closed; end it with "
              + shown
              + ", and write one inside it as \\"
              + shown;
      case '`' -> "This name is never closed; end it with a backtick";
      case '‘', '’', '“', '”' ->
          "Found the curly quote " + shown + "; write a straight one, ' or \"";
      case '#' -> "Found '#'; start a comment with //, or put a name that holds it in backticks";
      case '@' -> "Found '@'; write a parameter as $name, or put a name that holds it in backticks";
      default ->
          "Found the character "
              + (character > ' ' && character < 127
                  ? "'" + shown + "'"
                  : "U+%04X".formatted(character))
              + "; take it out, or put it in a string or in a name in backticks";
    };
  }
}
