package dev.tuplegraph.schema.internal.expr;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.internal.json.JsonValues;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Reads the JSON form of a condition. */
public final class ConditionJson {
  private ConditionJson() {}

  public static Condition parse(String json) {
    try {
      return object(JsonValues.parse(Require.given(json, "A condition")));
    } catch (JacksonException | NumberFormatException e) {
      String reason = e instanceof JacksonException bad ? bad.getOriginalMessage() : e.getMessage();
      throw new InvalidInputException(
          "The condition " + ValueText.of(json) + " is not valid JSON: " + reason, e);
    }
  }

  private static Condition object(@Nullable Object json) {
    if (!(json instanceof Map<?, ?> members)) {
      throw expected("A condition", "an object such as {\"country\":\"US\"}", json);
    }
    List<Condition> parts = new ArrayList<>();
    for (Map.Entry<?, ?> member : members.entrySet()) {
      parts.add(member(member.getKey().toString(), member.getValue()));
    }
    return Conditions.and(parts.toArray(Condition[]::new));
  }

  private static Condition member(String name, @Nullable Object json) {
    if (name.equals("$not")) {
      return Conditions.not(object(json));
    } else if (name.equals("$and") || name.equals("$or")) {
      List<Condition> parts = new ArrayList<>();
      for (Object part : list(name, json)) {
        parts.add(object(part));
      }
      return Clause.junction(name.equals("$and"), parts.toArray(Condition[]::new));
    }
    if (!(json instanceof Map<?, ?> operators) || hex(json) != null) {
      return operator(name, "eq", json);
    } else if (operators.isEmpty()) {
      throw expected("The condition on " + name, "a value or at least one operator", json);
    }
    return Conditions.and(
        operators.entrySet().stream()
            .map(entry -> operator(name, entry.getKey().toString(), entry.getValue()))
            .toArray(Condition[]::new));
  }

  private static Condition operator(String column, String operator, @Nullable Object operand) {
    Object json = withBytes(operand);
    String place = "The operand of " + operator + " on " + column;
    return switch (operator) {
      case "eq" -> json == null ? Conditions.isNull(column) : Conditions.eq(column, json);
      case "ne" -> json == null ? Conditions.isNotNull(column) : Conditions.ne(column, json);
      case "gt" -> Conditions.gt(column, Require.given(json, place));
      case "gte" -> Conditions.gte(column, Require.given(json, place));
      case "lt" -> Conditions.lt(column, Require.given(json, place));
      case "lte" -> Conditions.lte(column, Require.given(json, place));
      case "between" -> between(column, list(place, json), place);
      case "in" -> Conditions.in(column, list(place, json));
      case "notIn" -> Conditions.notIn(column, list(place, json));
      case "like" -> Conditions.like(column, text(place, json));
      case "notLike" -> Conditions.notLike(column, text(place, json));
      case "iLike" -> Conditions.iLike(column, text(place, json));
      case "contains" -> Conditions.contains(column, Require.given(json, place));
      default ->
          throw new InvalidInputException(
              ("The condition on %s has the unknown operator %s; use eq, ne, gt, gte, lt, lte,"
                      + " between, in, notIn, like, notLike, iLike or contains")
                  .formatted(column, ValueText.of(operator)));
    };
  }

  /** Turns each {@code {"bytes":"00ff"}}, alone or in a list, into the bytes that it spells. */
  private static @Nullable Object withBytes(@Nullable Object json) {
    if (json instanceof List<?> list) {
      return list.stream().map(ConditionJson::withBytes).toList();
    }
    String hex = hex(json);
    try {
      return hex == null ? json : HexFormat.of().parseHex(hex);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "Bytes must be pairs of hex digits, not " + ValueText.of(hex), e);
    }
  }

  private static @Nullable String hex(@Nullable Object json) {
    return json instanceof Map<?, ?> map
            && map.size() == 1
            && map.get("bytes") instanceof String hex
        ? hex
        : null;
  }

  private static Condition between(String column, List<?> ends, String place) {
    if (ends.size() != 2) {
      throw expected(place, "an array of two values", ends);
    }
    return Conditions.between(column, ends.get(0), ends.get(1));
  }

  private static List<?> list(String place, @Nullable Object json) {
    if (json instanceof List<?> list) {
      return list;
    }
    throw expected(place, "an array", json);
  }

  private static String text(String place, @Nullable Object json) {
    if (json instanceof String text) {
      return text;
    }
    throw expected(place, "a string", json);
  }

  private static InvalidInputException expected(String place, String kind, @Nullable Object json) {
    return new InvalidInputException(place + " must be " + kind + ", not " + ValueText.of(json));
  }
}
