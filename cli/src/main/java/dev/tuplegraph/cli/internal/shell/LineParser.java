package dev.tuplegraph.cli.internal.shell;

import dev.tuplegraph.cli.internal.query.Script;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the line editor when input is whole, and which word a completion replaces. */
final class LineParser implements Parser {
  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE) {
      Script script = new Script(/* hasCommands= */ true);
      script.add(line);
      if (script.isOpen()) {
        throw new EOFError(-1, -1, "The statement has no semicolon yet");
      }
    }
    return new Word(line, cursor, Cursor.at(line, cursor).word());
  }

  /** The editor must leave backslashes as they are typed. */
  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
