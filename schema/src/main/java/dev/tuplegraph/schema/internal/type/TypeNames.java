package dev.tuplegraph.schema.internal.type;

import static java.util.Map.entry;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.Types;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads the stable names of column types. */
public final class TypeNames {
  private static final List<ColumnType<?>> PLAIN =
      List.of(
          Types.STRING,
          Types.TEXT,
          Types.INT,
          Types.LONG,
          Types.UINT,
          Types.ULONG,
          Types.FLOAT,
          Types.DOUBLE,
          Types.DECIMAL,
          Types.BOOLEAN,
          Types.UUID,
          Types.DATE,
          Types.TIME,
          Types.DATETIME,
          Types.BYTES,
          Types.JSON,
          Types.STRING_MAP);

  /**
   * What SQL and Java call our types. These are only suggested: a store may hold a custom type of
   * such a name, whose values must never be read as another type's.
   */
  private static final Map<String, String> ELSEWHERE =
      Map.ofEntries(
          entry("integer", "int"),
          entry("smallint", "int"),
          entry("short", "int"),
          entry("bigint", "long"),
          entry("unsigned int", "uint"),
          entry("unsigned long", "ulong"),
          entry("real", "double"),
          entry("number", "double"),
          entry("numeric", "decimal"),
          entry("bool", "boolean"),
          entry("varchar", "string"),
          entry("timestamp", "datetime"),
          entry("instant", "datetime"),
          entry("blob", "bytes"),
          entry("binary", "bytes"),
          entry("jsonb", "json"),
          entry("string map", "map"));

  private TypeNames() {}

  /** Returns the type of this name, asking {@code custom} about each name that is not built in. */
  public static ColumnType<?> parse(String text, Function<String, Optional<ColumnType<?>>> custom) {
    String name = text.strip();
    return builtIn(name, custom).or(() -> custom.apply(name)).orElseThrow(() -> unknown(name));
  }

  private static Optional<ColumnType<?>> builtIn(
      String name, Function<String, Optional<ColumnType<?>>> custom) {
    int open = name.indexOf('(');
    if (open < 0 || !name.endsWith(")")) {
      return name.equalsIgnoreCase("char")
          ? Optional.of(Types.character(1))
          : PLAIN.stream().filter(type -> type.name().equalsIgnoreCase(name)).findFirst();
    }
    String inner = name.substring(open + 1, name.length() - 1);
    return Optional.ofNullable(
        switch (name.substring(0, open).strip().toLowerCase(Locale.ROOT)) {
          case "string" -> Types.string(number(name, inner));
          case "char" -> Types.character(number(name, inner));
          case "decimal" -> decimal(name, inner);
          case "enum" -> new EnumType(EnumType.parseLabels(inner));
          case "range" -> Types.range(parse(inner, custom));
          case "array" -> Types.array(parse(inner, custom));
          default -> null;
        });
  }

  private static ColumnType<?> decimal(String name, String inner) {
    int comma = inner.indexOf(',');
    return comma < 0
        ? Types.decimal(number(name, inner), 0)
        : Types.decimal(
            number(name, inner.substring(0, comma)), number(name, inner.substring(comma + 1)));
  }

  private static int number(String name, String digits) {
    try {
      return Integer.parseInt(digits.strip());
    } catch (NumberFormatException e) {
      throw new SchemaException(
          "In the column type " + name + ", '" + digits + "' is not a whole number", e);
    }
  }

  private static String suggestion(String name) {
    int open = name.contains("(") ? name.indexOf('(') : name.length();
    String ours = ELSEWHERE.get(name.substring(0, open).strip());
    if (ours != null) {
      boolean sized = ours.equals("string") || ours.equals("decimal");
      return "; did you mean '" + ours + (sized ? name.substring(open) : "") + "'?";
    }
    return name.endsWith("[]")
        ? "; did you mean 'array(" + name.substring(0, name.length() - 2) + ")'?"
        : ".";
  }

  private static SchemaException unknown(String name) {
    return new SchemaException(
        "Unknown column type '"
            + name
            + "'"
            + suggestion(name.toLowerCase(Locale.ROOT))
            + " If it is your own, register it with the schema; the built-in ones are "
            + String.join(", ", PLAIN.stream().map(ColumnType::name).toList())
            + ", string(n), char(n), decimal(p,s), enum(a,b), range(type) and array(type)");
  }
}
