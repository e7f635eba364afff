package dev.tuplegraph.language.internal.front;

import dev.tuplegraph.language.internal.compile.TreeFacts;
import dev.tuplegraph.language.internal.parse.Parser;
import dev.tuplegraph.language.internal.syntax.Command;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A statement's text and tree. The trees of recent short texts are kept. */
record Parsed(String text, Command command, boolean writes) {
  /** A longer text is seldom asked again, and would hold much memory. */
  private static final int LONGEST_KEPT = 8192;

  static final int MAX_KEPT = 512;

  private static final Map<String, Parsed> KEPT = new ConcurrentHashMap<>();

  static Parsed of(String text) {
    Parsed parsed = KEPT.get(text);
    if (parsed == null) {
      Command command = Parser.parse(text);
      boolean writes =
          command instanceof Command.Ask ask
              ? ask.mode() != Command.Mode.EXPLAIN && TreeFacts.writes(ask.query())
              : !(command instanceof Command.ShowRules);
      parsed = new Parsed(text, command, writes);
      parsed.keepIn(KEPT, parsed);
    }
    return parsed;
  }

  /** Keeps something under its text, within the bounds. */
  <T> void keepIn(Map<String, T> kept, T value) {
    if (text.length() <= LONGEST_KEPT) {
      if (kept.size() >= MAX_KEPT) {
        kept.clear();
      }
      kept.put(text, value);
    }
  }
}
