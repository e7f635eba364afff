package dev.tuplegraph.schema.internal.step;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.draft.ColumnDraft;
import dev.tuplegraph.schema.internal.json.Json;
import dev.tuplegraph.schema.internal.json.SchemaReader;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** Reads steps such as {@code {"dropColumn": {"table": "person", "column": "fax"}}}. */
final class StepReader {
  private static final List<String> ACTIONS =
      List.of(
          "createTable",
          "renameTable",
          "dropTable",
          "createRelation",
          "renameRelation",
          "dropRelation",
          "addColumn",
          "renameColumn",
          "dropColumn",
          "alterColumn",
          "retypeColumn",
          "addIndex",
          "dropIndex",
          "addUniqueKey",
          "dropUniqueKey",
          "addForeignKey",
          "dropForeignKey",
          "addRole",
          "renameRole",
          "dropRole",
          "alterRole",
          "addPlayerType",
          "dropPlayerType",
          "setUniqueByPlayers",
          "setExpiry",
          "transform");

  private final StepList steps = new StepList();
  private final SchemaReader reader;

  private StepReader(SchemaReader reader) {
    this.reader = reader;
  }

  /** Reads an array of steps. */
  static StepList read(Json list, ColumnType<?>... customTypes) {
    StepReader reader = new StepReader(SchemaReader.declared(customTypes));
    for (Json step : list.required().elements()) {
      String action = step.soleField(ACTIONS);
      reader.step(action, step.get(action));
    }
    return reader.steps;
  }

  private void step(String action, Json json) {
    if (action.endsWith("Column")) {
      columnStep(action, json);
    } else if (action.endsWith("Role") || action.endsWith("PlayerType")) {
      roleStep(action, json);
    } else if (action.endsWith("Index") || action.endsWith("Key")) {
      keyStep(action, json);
    } else if (action.endsWith("Relation") || action.equals("setUniqueByPlayers")) {
      relationStep(action, json.get("relation").text(), json.without("relation"));
    } else {
      tableStep(action, json.get("table").text(), json.without("table"));
    }
  }

  private void tableStep(String action, String table, Json rest) {
    switch (action) {
      case "createTable" -> steps.createTable(reader.table(table, rest));
      case "renameTable" -> steps.renameTable(table, rest.only("to").get("to").text());
      case "setExpiry" -> {
        Duration life =
            SchemaReader.duration(rest.only("expiring", "expireAfter").get("expireAfter"));
        steps.setExpiry(table, life != null || rest.get("expiring").required().flag(), life);
      }
      case "transform" -> {
        rest.only("where", "set");
        steps.transform(
            table, Formulas.assignments(rest.get("where"), rest.get("set"), reader), source(rest));
      }
      default -> {
        rest.only();
        steps.dropTable(table);
      }
    }
  }

  private void relationStep(String action, String relation, Json rest) {
    switch (action) {
      case "createRelation" -> steps.createRelation(reader.relation(relation, rest));
      case "renameRelation" -> steps.renameRelation(relation, rest.only("to").get("to").text());
      case "setUniqueByPlayers" ->
          steps.setUniqueByPlayers(relation, rest.only("unique").get("unique").required().flag());
      default -> {
        rest.only();
        steps.dropRelation(relation);
      }
    }
  }

  private void columnStep(String action, Json json) {
    String owner = json.get(ownerField(json)).text();
    String name = json.get("column").text();
    Json rest = json.without(ownerField(json), "column");
    Json from = rest.get("from");
    Formula formula = from.isPresent() ? Formulas.expression(from, reader) : null;
    switch (action) {
      case "addColumn" ->
          steps.addColumn(owner, reader.column(name, rest.without("from")), formula, source(from));
      case "renameColumn" -> steps.renameColumn(owner, name, rest.only("to").get("to").text());
      case "retypeColumn" ->
          steps.retypeColumn(
              owner,
              name,
              reader.type(rest.only("type", "from").get("type")),
              formula,
              source(from));
      case "alterColumn" -> {
        ColumnDraft wanted = new ColumnDraft(name, Types.JSON);
        reader.columnOptions(wanted, rest.only("notNull", "default", "generated"));
        steps.alterColumn(owner, wanted);
      }
      default -> {
        rest.only();
        steps.dropColumn(owner, name);
      }
    }
  }

  private void keyStep(String action, Json json) {
    String owner = json.get(ownerField(json)).text();
    Json rest = json.without(ownerField(json));
    boolean unique = action.endsWith("UniqueKey");
    switch (action) {
      case "addIndex", "addUniqueKey" -> steps.addIndex(owner, reader.index(rest, unique));
      case "addForeignKey" -> steps.addForeignKey(owner, reader.foreignKey(rest));
      case "dropForeignKey" ->
          steps.dropForeignKey(owner, rest.only("on").get("on").required().names());
      default ->
          steps.dropIndex(owner, unique, rest.get(rest.soleField(List.of("on", "name"))).names());
    }
  }

  private void roleStep(String action, Json json) {
    String relation = json.get("relation").text();
    String role = json.get("role").text();
    Json rest = json.without("relation", "role");
    switch (action) {
      case "addRole" -> steps.addRole(relation, reader.role(role, rest));
      case "alterRole" -> steps.alterRole(relation, reader.role(role, rest));
      case "renameRole" -> steps.renameRole(relation, role, rest.only("to").get("to").text());
      case "addPlayerType" ->
          steps.addPlayerType(relation, role, rest.only("type").get("type").text());
      case "dropPlayerType" ->
          steps.dropPlayerType(relation, role, rest.only("type").get("type").text());
      default -> {
        rest.only();
        steps.dropRole(relation, role);
      }
    }
  }

  private static String ownerField(Json json) {
    return json.get("relation").isPresent() ? "relation" : "table";
  }

  private static Object source(Json json) {
    return Objects.requireNonNullElse(json.raw(), "");
  }
}
