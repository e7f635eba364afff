package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Expr.Prefix;
import dev.tuplegraph.language.internal.syntax.Place;
import java.util.List;
import java.util.Locale;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.FunctionArgumentContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.FunctionInvocationContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.FunctionNameContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.NormalFormContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.NormalizeFunctionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PatternExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.TrimFunctionContext;

/** Reads calls of functions, including those with a syntax of their own. */
final class Calls {
  private Calls() {}

  static Expr function(FunctionInvocationContext node) {
    Place at = ParseNodes.place(node);
    FunctionNameContext written = node.functionName();
    String name =
        ParseNodes.dotted(written.namespace(), written.symbolicNameString())
            .toLowerCase(Locale.ROOT);
    List<ExpressionContext> arguments =
        ParseNodes.each(node.functionArgument(), FunctionArgumentContext::expression);
    boolean distinct = node.DISTINCT() != null;
    if (arguments.size() == 1 && !distinct) {
      if (name.equals("exists")) {
        return exists(node, Precedence.condition(arguments.get(0)));
      } else if (name.equals("size")
          && Precedence.unwrapped(arguments.get(0)) instanceof PatternExpressionContext) {
        throw ParseNodes.syntax(
            node, "size() does not take a pattern; count its matches with COUNT { (a)-->(b) }");
      }
    }
    return new Expr.Call(at, name, distinct, ParseNodes.each(arguments, Precedence::value));
  }

  private static Expr exists(FunctionInvocationContext node, Expr argument) {
    if (argument instanceof Expr.PatternTest test) {
      return new Expr.PatternTest(ParseNodes.place(node), test.pattern());
    } else if (argument instanceof Expr.Property || argument instanceof Expr.Index) {
      return new Expr.Unary(ParseNodes.place(node), Prefix.IS_NOT_NULL, argument);
    }
    throw ParseNodes.syntax(
        node, "exists() takes a pattern or a property; test any other value with IS NOT NULL");
  }

  static Expr trim(TrimFunctionContext node) {
    String name =
        node.LEADING() != null
            ? "ltrim"
            : node.TRAILING() != null ? "rtrim" : node.FROM() != null ? "btrim" : "trim";
    Expr characters = Precedence.optionalValue(node.trimCharacterString);
    Expr source = Precedence.value(node.trimSource);
    return new Expr.Call(
        ParseNodes.place(node),
        name,
        false,
        characters == null ? List.of(source) : List.of(source, characters));
  }

  static Expr normalize(NormalizeFunctionContext node) {
    Expr source = Precedence.value(node.expression());
    NormalFormContext form = node.normalForm();
    List<Expr> arguments =
        form == null
            ? List.of(source)
            : List.of(
                source,
                new Expr.Literal(
                    ParseNodes.place(form), ParseNodes.name(form).toUpperCase(Locale.ROOT)));
    return new Expr.Call(ParseNodes.place(node), "normalize", false, arguments);
  }
}
