package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.internal.syntax.Command;
import dev.tuplegraph.language.internal.syntax.Command.Rule;
import dev.tuplegraph.language.internal.syntax.Place;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.parser.v5.Cypher5Lexer;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CommandContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CommandNodePatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CommandOptionsContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CommandRelPatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ConstraintIsUniqueContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ConstraintKeyContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ConstraintTypeContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ConstraintTypedContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CreateCommandContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CreateConstraintContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CreateIndexContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.DropConstraintContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.DropIndexContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.OldCreateIndexContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PropertyContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PropertyListContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ShowConstraintCommandContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ShowIndexCommandContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SymbolicNameOrStringParameterContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.UseClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.VariableContext;

/** Reads the commands for indexes and constraints, and refuses all others. */
final class SchemaCommands {
  private SchemaCommands() {}

  static Command read(CommandContext command) {
    ParserRuleContext verb = ParseNodes.child(command, 0);
    if (verb instanceof UseClauseContext use) {
      throw Clauses.refusal(use);
    }
    ParseTree node = verb.getChild(verb.getChildCount() - 1);
    Place at = ParseNodes.place(command);
    if (verb instanceof CreateCommandContext create
        && create.REPLACE() != null
        && (node instanceof CreateIndexContext || node instanceof CreateConstraintContext)) {
      throw ParseNodes.unsupported(
          verb, "OR REPLACE", "DROP the old one first, or write IF NOT EXISTS");
    } else if (node instanceof CreateIndexContext index) {
      return index(at, index);
    } else if (node instanceof CreateConstraintContext constraint) {
      return constraint(at, constraint);
    } else if (node instanceof DropIndexContext || node instanceof DropConstraintContext) {
      return drop(at, (ParserRuleContext) node);
    } else if (node instanceof ShowIndexCommandContext
        || node instanceof ShowConstraintCommandContext) {
      return show(at, (ParserRuleContext) node);
    }
    throw ParseNodes.unsupported(
        command,
        "This command",
        "a store has no users, databases or servers to administer, and its commands are CREATE, DROP and SHOW for an INDEX or a CONSTRAINT");
  }

  private static Command index(Place at, CreateIndexContext node) {
    OldCreateIndexContext old = node.oldCreateIndex();
    if (old != null) {
      List<String> properties = distinct(old.nonEmptyNameList().symbolicNameString());
      return new Command.CreateRule(
          at, Rule.INDEX, null, false, ParseNodes.name(old.labelType()), false, properties);
    } else if (node.RANGE() == null
        && node.TEXT() == null
        && node.getStart().getType() != Cypher5Lexer.INDEX) {
      throw ParseNodes.unsupported(
          node,
          "A " + node.getStart().getText().toUpperCase(Locale.ROOT) + " index",
          "make an ordinary one with CREATE INDEX FOR (n:Label) ON (n.property)");
    }
    return rule(at, Rule.INDEX, node.createIndex_(), node.createIndex_().propertyList());
  }

  private static Command constraint(Place at, CreateConstraintContext node) {
    ConstraintTypeContext type = node.constraintType();
    if (type instanceof ConstraintTypedContext) {
      throw ParseNodes.unsupported(
          type, "A constraint on a property's type", "give the column its type in the schema");
    }
    boolean saysNode = type.getToken(Cypher5Lexer.NODE, 0) != null;
    boolean saysRelationship =
        type.getToken(Cypher5Lexer.RELATIONSHIP, 0) != null
            || type.getToken(Cypher5Lexer.REL, 0) != null;
    if (node.commandRelPattern() != null ? saysNode : saysRelationship) {
      throw ParseNodes.meaning(
          type,
          "The pattern is not of a "
              + (saysNode ? "node" : "relationship")
              + "; write IS UNIQUE or IS KEY");
    }
    Rule rule =
        type instanceof ConstraintIsUniqueContext
            ? Rule.UNIQUE
            : type instanceof ConstraintKeyContext ? Rule.KEY : Rule.NOT_NULL;
    return rule(at, rule, node, type.getRuleContext(PropertyListContext.class, 0));
  }

  private static Command rule(
      Place at, Rule rule, ParserRuleContext node, PropertyListContext list) {
    CommandOptionsContext options = node.getRuleContext(CommandOptionsContext.class, 0);
    if (options != null) {
      throw ParseNodes.unsupported(options, "OPTIONS", "leave it out");
    }
    CommandNodePatternContext onNode = node.getRuleContext(CommandNodePatternContext.class, 0);
    CommandRelPatternContext onEdge = node.getRuleContext(CommandRelPatternContext.class, 0);
    String variable = ParseNodes.name(onNode != null ? onNode.variable() : onEdge.variable());
    String label = ParseNodes.name(onNode != null ? onNode.labelType() : onEdge.relType());
    ParserRuleContext keys =
        list.enclosedPropertyList() != null ? list.enclosedPropertyList() : list;
    for (VariableContext owner : keys.getRuleContexts(VariableContext.class)) {
      if (!ParseNodes.name(owner).equals(variable)) {
        throw ParseNodes.meaning(
            owner,
            "The pattern does not define '"
                + ParseNodes.name(owner)
                + "'; write '"
                + variable
                + "'");
      }
    }
    return new Command.CreateRule(
        at,
        rule,
        name(node),
        node.getToken(Cypher5Lexer.IF, 0) != null,
        label,
        onNode == null,
        distinct(keys.getRuleContexts(PropertyContext.class)));
  }

  private static List<String> distinct(List<? extends ParserRuleContext> properties) {
    Set<String> names = new LinkedHashSet<>();
    for (ParserRuleContext property : properties) {
      if (!names.add(ParseNodes.name(property))) {
        throw ParseNodes.meaning(
            property,
            "The property '" + ParseNodes.name(property) + "' is listed twice; take one out");
      }
    }
    return List.copyOf(names);
  }

  private static Command drop(Place at, ParserRuleContext node) {
    String name = name(node);
    if (name == null) {
      throw ParseNodes.unsupported(
          node, "DROP without a name", "find the name with SHOW INDEXES or SHOW CONSTRAINTS");
    }
    return new Command.DropRule(
        at, node instanceof DropConstraintContext, name, node.getToken(Cypher5Lexer.IF, 0) != null);
  }

  private static Command show(Place at, ParserRuleContext node) {
    int words = node.getStop().getTokenIndex() - node.getStart().getTokenIndex() + 1;
    if (words > (node.getStart().getType() == Cypher5Lexer.ALL ? 2 : 1)) {
      throw ParseNodes.unsupported(
          node, "A SHOW that filters or yields", "write just SHOW INDEXES or SHOW CONSTRAINTS");
    }
    return new Command.ShowRules(at, node instanceof ShowConstraintCommandContext);
  }

  private static @Nullable String name(ParserRuleContext node) {
    SymbolicNameOrStringParameterContext name =
        node.getRuleContext(SymbolicNameOrStringParameterContext.class, 0);
    if (name != null && name.parameter() != null) {
      throw ParseNodes.unsupported(name, "A parameter as the name", "write the name itself");
    }
    return name == null ? null : ParseNodes.name(name);
  }
}
