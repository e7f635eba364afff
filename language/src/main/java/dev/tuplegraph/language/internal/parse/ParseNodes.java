package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.QueryException.Fault;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.NamespaceContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SymbolicNameStringContext;

/** The places, names and errors of a parse tree's nodes. */
final class ParseNodes {
  /** Starts each variable that the parser makes up. No written variable may hold it. */
  private static final char HIDDEN = '\0';

  private ParseNodes() {}

  static Place place(ParserRuleContext node) {
    return span(node, node);
  }

  static Place span(ParserRuleContext first, ParserRuleContext last) {
    return ((Word) first.getStart()).through(last.getStop());
  }

  /** The child at this position, which is a rule and not a word. */
  static ParserRuleContext child(ParserRuleContext node, int position) {
    return (ParserRuleContext) node.getChild(position);
  }

  /** The children that are rules. */
  static List<ParserRuleContext> rules(ParserRuleContext node) {
    return node.getRuleContexts(ParserRuleContext.class);
  }

  static <N, T> List<T> each(List<? extends N> nodes, Function<N, T> reader) {
    // A stream would take several frames of the stack for each level of nesting.
    List<T> read = new ArrayList<>(nodes.size());
    for (N node : nodes) {
      read.add(reader.apply(node));
    }
    return Collections.unmodifiableList(read);
  }

  /** The name that is this node's last word, without its backticks. */
  static String name(ParserRuleContext node) {
    String text = node.getStop().getText();
    return text.startsWith("`") ? text.substring(1, text.length() - 1).replace("``", "`") : text;
  }

  /** The name of a function or procedure. */
  static String dotted(NamespaceContext namespace, SymbolicNameStringContext last) {
    StringJoiner name = new StringJoiner(".");
    namespace.symbolicNameString().forEach(part -> name.add(name(part)));
    return name.add(name(last)).toString();
  }

  static String variable(ParserRuleContext node) {
    String name = name(node);
    if (name.indexOf(HIDDEN) >= 0) {
      throw syntax(node, "A variable cannot hold the character U+0000; take it out");
    }
    return name;
  }

  static @Nullable String optionalVariable(@Nullable ParserRuleContext node) {
    return node == null ? null : variable(node);
  }

  static Expr.Name mention(ParserRuleContext node) {
    return new Expr.Name(place(node), variable(node));
  }

  /**
   * A variable for this node that differs from any written one, and from those of nodes around it.
   */
  static Expr.Name hidden(ParserRuleContext node, String purpose) {
    int around = 0;
    for (ParserRuleContext outer = node.getParent(); outer != null; outer = outer.getParent()) {
      around += outer.getRuleIndex() == node.getRuleIndex() ? 1 : 0;
    }
    return new Expr.Name(place(node), HIDDEN + purpose + around);
  }

  static QueryException syntax(ParserRuleContext node, String reason) {
    return place(node).error(Fault.SYNTAX, reason);
  }

  static QueryException meaning(ParserRuleContext node, String reason) {
    return place(node).error(Fault.MEANING, reason);
  }

  static QueryException unsupported(ParserRuleContext node, String what, String instead) {
    return place(node).error(Fault.UNSUPPORTED, what + " is not supported; " + instead);
  }
}
