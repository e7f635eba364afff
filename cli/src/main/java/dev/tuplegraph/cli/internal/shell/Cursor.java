package dev.tuplegraph.cli.internal.shell;

import dev.tuplegraph.cli.internal.query.Lexer;

/**
 * What stands before the cursor.
 *
 * @param before the statement's code up to the word, without its strings and comments
 * @param word the part of a name that has been typed, with its backtick if it has one
 * @param inCode false inside a string or a comment
 */
record Cursor(String before, String word, boolean inCode) {
  static Cursor at(String line, int cursor) {
    String text = line.substring(0, cursor);
    Lexer lexer = new Lexer();
    StringBuilder code = new StringBuilder();
    int wordStart = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      Lexer.Part part = lexer.read(text, i);
      if (part == Lexer.Part.CODE && c == ';') {
        code.setLength(0);
      } else {
        code.append(part == Lexer.Part.STRING || part == Lexer.Part.COMMENT ? ' ' : c);
      }
      boolean inName = part == Lexer.Part.CODE && (Character.isLetterOrDigit(c) || c == '_');
      if (!inName && part != Lexer.Part.QUOTED_NAME) {
        wordStart = code.length();
      }
    }
    boolean inCode =
        lexer.unclosed() != Lexer.Part.STRING && lexer.unclosed() != Lexer.Part.COMMENT;
    return new Cursor(code.substring(0, wordStart), code.substring(wordStart), inCode);
  }

  /** The last character before the word that is not blank, or a space. */
  char previous() {
    String code = before.stripTrailing();
    return code.isEmpty() ? ' ' : code.charAt(code.length() - 1);
  }

  /** The index of the innermost bracket that is still open, or -1. */
  int openBracket() {
    int depth = 0;
    for (int i = before.length() - 1; i >= 0; i--) {
      char c = before.charAt(i);
      if (c == ')' || c == ']' || c == '}') {
        depth++;
      } else if ((c == '(' || c == '[' || c == '{') && depth-- == 0) {
        return i;
      }
    }
    return -1;
  }
}
