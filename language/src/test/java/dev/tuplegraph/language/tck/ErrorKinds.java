package dev.tuplegraph.language.tck;

import dev.tuplegraph.language.QueryException.Kind;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which kinds of error suit each detail that the TCK names. */
final class ErrorKinds {
  private static final Map<Kind, String> DETAILS =
      Map.of(
          Kind.SYNTAX,
          """
          FloatingPointOverflow IntegerOverflow InvalidNumberLiteral InvalidRelationshipPattern
          InvalidUnicodeCharacter InvalidUnicodeLiteral UnexpectedSyntax
          """,
          Kind.MEANING,
          """
          AmbiguousAggregationExpression ColumnNameConflict CreatingVarLength
          DifferentColumnsInUnion InvalidAggregation InvalidArgumentPassingMode
          InvalidClauseComposition InvalidDelete InvalidNumberOfArguments InvalidParameterUse
          NestedAggregation NoExpressionAlias NonConstantExpression NoSingleRelationshipType
          NoVariablesInScope ProcedureNotFound RelationshipUniquenessViolation
          RequiresDirectedRelationship UndefinedVariable UnknownFunction VariableAlreadyBound
          VariableTypeConflict
          """,
          Kind.TYPE,
          """
          * InvalidArgumentType InvalidArgumentValue InvalidDelete InvalidPropertyType
          MapElementAccessByNonString VariableTypeConflict
          """,
          Kind.VALUE,
          "InvalidArgumentValue MergeReadOwnWrites NegativeIntegerArgument NumberOutOfRange",
          Kind.MISSING_PARAMETER,
          "MissingParameter",
          Kind.DELETION,
          "DeleteConnectedNode DeletedEntityAccess");

  private ErrorKinds() {}

  static Set<Kind> suiting(String detail) {
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    DETAILS.forEach(
        (kind, details) -> {
          if (List.of(details.split("\\s+")).contains(detail)) {
            kinds.add(kind);
          }
        });
    return kinds;
  }
}
