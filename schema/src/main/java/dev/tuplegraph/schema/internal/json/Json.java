package dev.tuplegraph.schema.internal.json;

import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * One value of a parsed document, with the path that leads to it. Each accessor refuses a value of
 * another kind with an error that gives the path.
 */
public final class Json {
  private final String path;
  private final @Nullable Object value;

  /** Wraps a tree of maps, lists and scalars; {@code path} names it in errors. */
  public Json(String path, @Nullable Object value) {
    this.path = path;
    this.value = value;
  }

  /** Parses strictly: duplicate fields and trailing text are errors. */
  public static Json parse(String what, String text) {
    try {
      String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
      return new Json(what, JsonValues.parse(body));
    } catch (JacksonException e) {
      var at = e.getLocation();
      String where =
          at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
      throw new SchemaException(
          what + " is not valid JSON" + where + ": " + e.getOriginalMessage(), e);
    } catch (NumberFormatException e) {
      throw new SchemaException(
          what + " holds a number that is out of range: " + e.getMessage(), e);
    }
  }

  /** Requires an object with no fields but these. */
  public Json only(Collection<String> known) {
    for (String name : fields().keySet()) {
      if (!known.contains(name)) {
        throw Names.unknown(path, "field", name, known);
      }
    }
    return this;
  }

  /** Requires an object with no fields but these. */
  public Json only(String... known) {
    return only(List.of(known));
  }

  /** Requires an object with exactly one of these fields, and returns its name. */
  public String soleField(List<String> known) {
    Set<String> names = only(known).fields().keySet();
    if (names.size() != 1) {
      throw error("expected exactly one field out of " + known + ", but got " + names);
    }
    return names.iterator().next();
  }

  /** This object without these fields. */
  public Json without(String... names) {
    Map<Object, @Nullable Object> rest = new LinkedHashMap<>(map());
    List.of(names).forEach(rest::remove);
    return new Json(path, rest);
  }

  /** A field of this object, which may be absent. */
  public Json get(String field) {
    return new Json(path + "." + field, map().get(field));
  }

  /** The fields of this object, in order; none if it is absent. */
  public Map<String, Json> fields() {
    Map<String, Json> fields = new LinkedHashMap<>();
    if (value != null) {
      map().keySet().forEach(name -> fields.put(name.toString(), get(name.toString())));
    }
    return fields;
  }

  /** The elements of this array; none if it is absent. */
  public List<Json> elements() {
    List<Json> elements = new ArrayList<>();
    if (value != null) {
      for (Object element : as(List.class, "an array")) {
        elements.add(new Json(path + "[" + elements.size() + "]", element));
      }
    }
    return elements;
  }

  /** Refuses an absent value. */
  public Json required() {
    as(Object.class, "a value");
    return this;
  }

  public boolean isPresent() {
    return value != null;
  }

  public boolean isObject() {
    return value instanceof Map;
  }

  public @Nullable Object raw() {
    return value;
  }

  public String text() {
    return as(String.class, "a string");
  }

  @Nullable String textOrNull() {
    return value == null ? null : text();
  }

  /** An array of strings, or one string alone; none if it is absent. */
  public List<String> names() {
    return value instanceof String one
        ? List.of(one)
        : elements().stream().map(Json::text).toList();
  }

  /** A boolean; false if it is absent. */
  public boolean flag() {
    return value != null && as(Boolean.class, "true or false");
  }

  /** A whole number, or {@code otherwise} if it is absent. */
  public long whole(long otherwise) {
    if (value == null) {
      return otherwise;
    }
    return value instanceof Integer small ? small : as(Long.class, "a whole number");
  }

  /** A whole number that fits an int, or {@code otherwise} if it is absent. */
  public int count(int otherwise) {
    long number = whole(otherwise);
    if (number < 0 || number > Integer.MAX_VALUE) {
      throw error("expected a number from 0 to " + Integer.MAX_VALUE + ", but got " + number);
    }
    return (int) number;
  }

  /** One of an enum's constants, spelt as {@link #spell} does. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    List<String> known = Arrays.stream(type.getEnumConstants()).map(Json::spell).toList();
    if (!known.contains(text())) {
      throw Names.unknown(path, "choice", text(), known);
    }
    return type.getEnumConstants()[known.indexOf(text())];
  }

  /** {@code SET_NULL} as {@code setNull}. */
  static String spell(Enum<?> constant) {
    String[] words = constant.name().split("_", 2);
    String rest =
        words.length == 1
            ? ""
            : words[1].charAt(0) + words[1].substring(1).toLowerCase(Locale.ROOT);
    return words[0].toLowerCase(Locale.ROOT) + rest;
  }

  /** Runs {@code reader}, and puts this path in front of the error that it may raise. */
  public <T> T within(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (TupleGraphException e) {
      throw new SchemaException(path + ": " + e.getMessage(), e);
    }
  }

  /** An error about this value. */
  public SchemaException error(String problem) {
    return new SchemaException(path + ": " + problem);
  }

  private Map<?, ?> map() {
    return as(Map.class, "an object");
  }

  private <T> T as(Class<T> kind, String expected) {
    if (value == null || !kind.isInstance(value)) {
      throw error(
          "expected "
              + expected
              + ", but "
              + (value == null ? "it is missing" : "got " + ValueText.of(value)));
    }
    return kind.cast(value);
  }
}
