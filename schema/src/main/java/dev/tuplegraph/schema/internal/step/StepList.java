package dev.tuplegraph.schema.internal.step;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Tables;
import dev.tuplegraph.schema.internal.draft.ColumnDraft;
import dev.tuplegraph.schema.internal.draft.ForeignKeyDraft;
import dev.tuplegraph.schema.internal.draft.IndexDraft;
import dev.tuplegraph.schema.internal.draft.RelationDraft;
import dev.tuplegraph.schema.internal.draft.RoleDraft;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import dev.tuplegraph.schema.internal.draft.TableDraft;
import dev.tuplegraph.schema.internal.draft.TypeFacts;
import dev.tuplegraph.schema.internal.json.JsonObject;
import dev.tuplegraph.schema.internal.json.JsonValues;
import dev.tuplegraph.schema.internal.json.SchemaWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers steps. Java and JSON migrations both come through here, so their checksums agree. */
public final class StepList {
  private static final SchemaWriter JSON = SchemaWriter.DECLARED;

  private final List<MigrationStep> steps = new ArrayList<>();
  private final Map<String, ColumnType<?>> customTypes = new HashMap<>();

  public List<MigrationStep> steps() {
    return List.copyOf(steps);
  }

  /** The custom types that the steps mention, by name. */
  public Map<String, ColumnType<?>> customTypes() {
    return Map.copyOf(customTypes);
  }

  public void createTable(TableDraft table) {
    table.columns.forEach(column -> note(column.type));
    edit(
        MigrationStep.Call.of("createTable", table.name, JSON.table(table)),
        s -> s.add(table.copy()));
  }

  public void createRelation(RelationDraft relation) {
    relation.columns.forEach(column -> note(column.type));
    edit(
        MigrationStep.Call.of("createRelation", relation.name, JSON.relation(relation)),
        s -> s.add(relation.copy()));
  }

  public void renameTable(String from, String to) {
    edit(
        MigrationStep.Call.of("renameTable", from, to),
        s -> TypeEdits.rename(s, s.table(from), to));
  }

  public void renameRelation(String from, String to) {
    edit(
        MigrationStep.Call.of("renameRelation", from, to),
        s -> TypeEdits.rename(s, s.relation(from), to));
  }

  public void dropTable(String name) {
    edit(MigrationStep.Call.of("dropTable", name), s -> TypeEdits.drop(s, s.table(name)));
  }

  public void dropRelation(String name) {
    edit(MigrationStep.Call.of("dropRelation", name), s -> TypeEdits.drop(s, s.relation(name)));
  }

  /** {@code source} is the JSON of {@code fill}, or a word that stands for code. */
  public void addColumn(String owner, ColumnDraft column, @Nullable Formula fill, Object source) {
    note(column.type);
    MigrationStep.Call call =
        fill == null
            ? MigrationStep.Call.of("addColumn", owner, column.name, JSON.column(column))
            : MigrationStep.Call.of("addColumn", owner, column.name, JSON.column(column), source);
    steps.add(
        new MigrationStep.Edit(
            call,
            (s, now) -> ColumnEdits.add(s.type(owner), column, fill != null, now),
            fill == null ? null : new Fill(owner, column.name, fill)));
  }

  public void renameColumn(String owner, String from, String to) {
    edit(
        MigrationStep.Call.of("renameColumn", owner, from, to),
        s -> ColumnEdits.rename(s, s.type(owner), from, to));
  }

  public void dropColumn(String owner, String name) {
    edit(
        MigrationStep.Call.of("dropColumn", owner, name),
        s -> ColumnEdits.drop(s, s.type(owner), name));
  }

  /** The type of {@code wanted} is not used. */
  public void alterColumn(String owner, ColumnDraft wanted) {
    JsonObject options =
        new JsonObject()
            .put("notNull", wanted.notNull)
            .keep("default", JsonValues.plain(wanted.defaultValue))
            .put("generated", wanted.generated);
    edit(
        MigrationStep.Call.of("alterColumn", owner, wanted.name, options.toMap()),
        s -> ColumnEdits.alter(s.type(owner), wanted));
  }

  /** {@code source} is the JSON of {@code conversion}, or a word that stands for code. */
  public void retypeColumn(
      String owner, String name, ColumnType<?> type, @Nullable Formula conversion, Object source) {
    note(type);
    MigrationStep.Call call =
        conversion == null
            ? MigrationStep.Call.of("retypeColumn", owner, name, type.name())
            : MigrationStep.Call.of("retypeColumn", owner, name, type.name(), source);
    steps.add(
        new MigrationStep.Edit(
            call,
            (s, now) -> ColumnEdits.retype(s, s.type(owner), name, type, conversion, now),
            new Fill(
                owner, name, conversion != null ? conversion : Formulas.lossless(name, type))));
  }

  public void addIndex(String owner, IndexDraft index) {
    edit(
        MigrationStep.Call.of(index.unique ? "addUniqueKey" : "addIndex", owner, JSON.index(index)),
        s -> KeyEdits.addIndex(s.type(owner), index));
  }

  public void dropIndex(String owner, boolean unique, List<String> key) {
    edit(
        MigrationStep.Call.of(unique ? "dropUniqueKey" : "dropIndex", owner, key),
        s -> KeyEdits.dropIndex(s.type(owner), unique, key));
  }

  public void addForeignKey(String table, ForeignKeyDraft key) {
    edit(
        MigrationStep.Call.of("addForeignKey", table, JSON.foreignKey(key)),
        s -> s.table(table).foreignKeys.add(key.copy()));
  }

  public void dropForeignKey(String table, List<String> columns) {
    edit(
        MigrationStep.Call.of("dropForeignKey", table, columns),
        s -> KeyEdits.dropForeignKey(s, s.table(table), columns));
  }

  public void setExpiry(String table, boolean expires, @Nullable Duration timeToLive) {
    edit(
        MigrationStep.Call.of(
            "setExpiry", table, timeToLive != null ? timeToLive.toString() : expires),
        s -> {
          s.table(table).expires = expires;
          s.table(table).timeToLive = timeToLive;
        });
  }

  public void addRole(String relation, RoleDraft role) {
    edit(
        MigrationStep.Call.of("addRole", relation, role.name, JSON.role(role)),
        s -> s.relation(relation).roles.add(role.copy()));
  }

  public void renameRole(String relation, String from, String to) {
    edit(
        MigrationStep.Call.of("renameRole", relation, from, to),
        s -> TypeEdits.renameRole(s.relation(relation), from, to));
  }

  public void dropRole(String relation, String role) {
    edit(
        MigrationStep.Call.of("dropRole", relation, role),
        s -> TypeEdits.dropRole(s.relation(relation), role));
  }

  public void alterRole(String relation, RoleDraft wanted) {
    edit(
        MigrationStep.Call.of("alterRole", relation, wanted.name, JSON.role(wanted)),
        s -> TypeEdits.alterRole(s.relation(relation), wanted));
  }

  public void addPlayerType(String relation, String role, String type) {
    edit(
        MigrationStep.Call.of("addPlayerType", relation, role, type),
        s -> TypeEdits.addPlayerType(s.relation(relation), role, type));
  }

  public void dropPlayerType(String relation, String role, String type) {
    edit(
        MigrationStep.Call.of("dropPlayerType", relation, role, type),
        s -> TypeEdits.dropPlayerType(s.relation(relation), role, type));
  }

  public void setUniqueByPlayers(String relation, boolean unique) {
    edit(
        MigrationStep.Call.of("setUniqueByPlayers", relation, unique),
        s -> s.relation(relation).uniqueByPlayers = unique);
  }

  /** {@code source} is the JSON of {@code formula}, or a word that stands for code. */
  public void transform(String table, Formula formula, Object source) {
    steps.add(
        new MigrationStep.Transform(
            MigrationStep.Call.of("transform", table, source), table, formula));
  }

  public void run(String description, Consumer<Tables> code) {
    steps.add(new MigrationStep.Code(MigrationStep.Call.of("run", description), code));
  }

  private void edit(MigrationStep.Call call, Consumer<SchemaDraft> edit) {
    steps.add(new MigrationStep.Edit(call, (schema, now) -> edit.accept(schema), null));
  }

  private void note(ColumnType<?> type) {
    TypeFacts.collectCustom(type, customTypes);
  }
}
