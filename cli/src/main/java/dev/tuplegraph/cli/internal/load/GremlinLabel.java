package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.input.InputRow;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What the files hold under one label, which becomes a table or a relation. */
final class GremlinLabel {
  final String name;
  final Set<String> from = new LinkedHashSet<>();
  final Set<String> to = new LinkedHashSet<>();
  boolean textIds;
  boolean moreLabels;

  /** The properties that have a value, and whether any of those has a time of day. */
  private final Map<GremlinHeader.Property, Boolean> used = new HashMap<>();

  private final Set<GremlinHeader> headers = new LinkedHashSet<>();

  GremlinLabel(String name) {
    this.name = name;
  }

  void see(GremlinHeader header, InputRow row) {
    headers.add(header);
    for (GremlinHeader.Property property : header.properties()) {
      if (row.values().get(property.position()) instanceof String cell && !cell.isEmpty()) {
        used.merge(property, cell.contains(":"), Boolean::logicalOr);
      }
    }
  }

  List<String> usedNames() {
    return used.keySet().stream().map(GremlinHeader.Property::name).distinct().toList();
  }

  boolean uses(GremlinHeader.Property property) {
    return used.containsKey(property);
  }

  /**
   * Returns the type of each property that this label has, in the order of the headers.
   *
   * @param unused whether no label has a value for a property; all labels of its file then get it
   */
  Map<String, ColumnType<?>> columns(Predicate<GremlinHeader.Property> unused) {
    Map<String, ColumnType<?>> columns = new LinkedHashMap<>();
    for (GremlinHeader header : headers) {
      for (GremlinHeader.Property property : header.properties()) {
        ColumnType<?> type = type(property);
        ColumnType<?> earlier =
            uses(property) || unused.test(property)
                ? columns.putIfAbsent(property.name(), type)
                : null;
        if (earlier != null && !earlier.equals(type)) {
          throw new InvalidInputException(
              "The property '"
                  + property.name()
                  + "' of the label '"
                  + name
                  + "' is "
                  + earlier.name()
                  + " in one file and "
                  + type.name()
                  + " in another. Give it one type in all headers");
        }
      }
    }
    return columns;
  }

  /** Gremlin's Date may hold a time of day. */
  private ColumnType<?> type(GremlinHeader.Property property) {
    boolean timed =
        property.type().equals(Types.DATE)
            && used.entrySet().stream()
                .anyMatch(use -> use.getValue() && use.getKey().name().equals(property.name()));
    ColumnType<?> single = timed ? Types.DATETIME : property.type();
    return property.many() ? Types.array(single) : single;
  }
}
