package dev.tuplegraph.cli.internal.query;

/** Tells the code of a text from its strings, quoted names and comments, in pieces of any size. */
public final class Lexer {
  /** What a character is a part of. Delimiters belong to what they enclose. */
  public enum Part {
    CODE,
    STRING,
    QUOTED_NAME,
    COMMENT
  }

  /** What ends the part that is open; empty in code. */
  private String closer = "";

  private Part part = Part.CODE;

  /** How many more characters are taken as they are, such as the one after a backslash. */
  private int skipped;

  /** Call this for each character in turn. A piece must end at a line's end or the text's. */
  public Part read(String piece, int index) {
    if (skipped > 0) {
      skipped--;
    } else if (closer.isEmpty()) {
      open(piece, index);
    } else if (part == Part.STRING && piece.charAt(index) == '\\') {
      skipped = 1;
    } else if (piece.startsWith(closer, index)) {
      skipped = closer.length() - 1;
      closer = "";
    }
    return part;
  }

  /** The part that the text read so far has left open, or code. */
  public Part unclosed() {
    return closer.isEmpty() ? Part.CODE : part;
  }

  private void open(String piece, int index) {
    char c = piece.charAt(index);
    if (c == '\'' || c == '"' || c == '`') {
      part = c == '`' ? Part.QUOTED_NAME : Part.STRING;
      closer = String.valueOf(c);
    } else if (piece.startsWith("//", index) || piece.startsWith("/*", index)) {
      part = Part.COMMENT;
      closer = piece.charAt(index + 1) == '/' ? "\n" : "*/";
      skipped = 1;
    } else {
      part = Part.CODE;
    }
  }
}
