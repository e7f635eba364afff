package dev.tuplegraph.language.tck;

import dev.tuplegraph.language.QueryException.Fault;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which kinds of error suit each detail that the TCK names. */
final class ErrorKinds {
  private static final Map<Fault, String> DETAILS =
      Map.of(
          Fault.SYNTAX,
          """
          FloatingPointOverflow IntegerOverflow InvalidNumberLiteral InvalidRelationshipPattern
          InvalidUnicodeCharacter InvalidUnicodeLiteral UnexpectedSyntax
          """,
          Fault.MEANING,
          """
          AmbiguousAggregationExpression ColumnNameConflict CreatingVarLength
          DifferentColumnsInUnion InvalidAggregation InvalidArgumentPassingMode
          InvalidClauseComposition InvalidDelete InvalidNumberOfArguments InvalidParameterUse
          NestedAggregation NoExpressionAlias NonConstantExpression NoSingleRelationshipType
          NoVariablesInScope ProcedureNotFound RelationshipUniquenessViolation
          RequiresDirectedRelationship UndefinedVariable UnknownFunction VariableAlreadyBound
          VariableTypeConflict
          """,
          Fault.TYPE,
          """
          * InvalidArgumentType InvalidArgumentValue InvalidDelete InvalidPropertyType
          MapElementAccessByNonString VariableTypeConflict
          """,
          Fault.VALUE,
          "InvalidArgumentValue MergeReadOwnWrites NegativeIntegerArgument NumberOutOfRange",
          Fault.MISSING_PARAMETER,
          "MissingParameter",
          Fault.DELETION,
          "DeleteConnectedNode DeletedEntityAccess");

  private ErrorKinds() {}

  static Set<Fault> suiting(String detail) {
    Set<Fault> kinds = EnumSet.noneOf(Fault.class);
    DETAILS.forEach(
        (kind, details) -> {
          if (List.of(details.split("\\s+")).contains(detail)) {
            kinds.add(kind);
          }
        });
    return kinds;
  }
}
