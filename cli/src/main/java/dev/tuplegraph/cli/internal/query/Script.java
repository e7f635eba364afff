package dev.tuplegraph.cli.internal.query;

import dev.tuplegraph.core.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Splits text into statements at its semicolons, as its lines arrive. */
public final class Script {
  private static final Pattern COMMAND =
      Pattern.compile("(?is)\\.\\p{L}.*|(help|quit|exit)[\\s;]*");

  private final boolean hasCommands;
  private final Lexer lexer = new Lexer();
  private final StringBuilder pending = new StringBuilder();
  private int line;
  private int firstLine;
  private int firstColumn;

  /** Where a block comment outside any statement began, in case it never ends. */
  private int commentLine;

  /** With commands, a dot where a statement would begin makes one of the rest of the line. */
  public Script(boolean hasCommands) {
    this.hasCommands = hasCommands;
  }

  /** The statements of a whole text, whose last needs no semicolon. */
  public static List<Statement> split(String text) {
    Script script = new Script(/* hasCommands= */ false);
    List<Statement> statements = script.add(text);
    script.finish().ifPresent(statements::add);
    return statements;
  }

  /** Takes one or more whole lines, less the last line end, and returns the statements they end. */
  public List<Statement> add(String lines) {
    List<Statement> ended = new ArrayList<>();
    for (String text : lines.split("\n", -1)) {
      boolean marked = ++line == 1 && text.startsWith("\ufeff");
      addLine(text.substring(marked ? 1 : 0) + "\n", ended);
    }
    return ended;
  }

  private void addLine(String text, List<Statement> ended) {
    int column = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      column += Character.isLowSurrogate(c) ? 0 : 1;
      commentLine = lexer.unclosed() == Lexer.Part.COMMENT ? commentLine : line;
      Lexer.Part part = lexer.read(text, i);
      if (part == Lexer.Part.CODE && c == ';') {
        take().ifPresent(ended::add);
      } else if (!pending.isEmpty()) {
        pending.append(c);
      } else if (part != Lexer.Part.COMMENT && !Character.isWhitespace(c)) {
        if (hasCommands && COMMAND.matcher(text).region(i, text.length()).matches()) {
          ended.add(new Statement(text.substring(i).strip(), line, column));
          return;
        }
        firstLine = line;
        firstColumn = column;
        pending.append(c);
      }
    }
  }

  /** Whether a statement or a comment has begun and not ended. */
  public boolean isOpen() {
    return !pending.isEmpty() || lexer.unclosed() != Lexer.Part.CODE;
  }

  /** The statement that the end of the text ends. */
  public Optional<Statement> finish() {
    if (pending.isEmpty() && isOpen()) {
      throw new InvalidInputException(
          "Line " + commentLine + ": this comment has no end. Close it with */");
    }
    return take();
  }

  private Optional<Statement> take() {
    String text = pending.toString().stripTrailing();
    pending.setLength(0);
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(new Statement(text, firstLine, firstColumn));
  }
}
