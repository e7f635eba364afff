package dev.tuplegraph.graph.image;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.RelationBuilder;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.TableBuilder;
import dev.tuplegraph.schema.Types;
import java.util.List;
import java.util.function.BiConsumer;

/** A schema with each kind of key, role and hidden row. All its types have the same columns. */
final class Market {
  static final List<String> COLUMNS = List.of("n", "score", "born", "name", "age", "tag");
  static final List<String> TABLES =
      List.of("city", "person", "doc", "part", "gear", "stock", "memo");
  static final List<String> RELATIONS = List.of("knows", "pal", "deal", "remark");

  static final Schema SCHEMA =
      Schema.builder()
          .table(
              "city", t -> filled(t).column("code", Types.STRING).primaryKey("code").softDelete())
          .table("person", Market::person)
          .table("doc", Market::doc)
          .table("part", Market::part)
          .table("gear", Market::gear)
          .table("memo", Market::memo)
          .table("stock", Market::stock)
          .edge("knows", "person", "person", Market::filled)
          .edge("pal", "person", "person", r -> filled(r).symmetric())
          .relation("deal", Market::deal)
          .relation(
              "remark",
              r -> filled(r).role("about", "knows", "deal").role("by", "city", "doc").index("age"))
          .build();

  private Market() {}

  private static void person(TableBuilder table) {
    filled(table)
        .column("id", Types.LONG)
        .column("home", Types.STRING)
        .primaryKey("id")
        .index("born")
        .foreignKey(
            f ->
                f.on("home")
                    .references("city")
                    .onDelete(OnDelete.SET_NULL)
                    .belongsTo("town")
                    .hasMany("people"));
  }

  private static void doc(TableBuilder table) {
    filled(table)
        .column("id", Types.UUID)
        .column("authorId", Types.LONG)
        .primaryKey("id")
        .softDelete()
        .expiring()
        .foreignKey(
            f ->
                f.on("authorId")
                    .references("person")
                    .onDelete(OnDelete.SET_NULL)
                    .belongsTo("author")
                    .hasMany("docs"));
  }

  private static void part(TableBuilder table) {
    filled(table)
        .column("maker", Types.STRING)
        .column("number", Types.INT)
        .column("origin", Types.STRING)
        .primaryKey("maker", "number")
        .foreignKey(
            f ->
                f.on("origin")
                    .references("city")
                    .onDelete(OnDelete.SET_NULL)
                    .belongsTo("town")
                    .hasMany("parts"));
  }

  private static void gear(TableBuilder table) {
    table
        .subtypeOf("part")
        .column("fitterId", Types.LONG)
        .foreignKey(
            f ->
                f.on("fitterId")
                    .references("person")
                    .onDelete(OnDelete.SET_NULL)
                    .belongsTo("fitter")
                    .hasMany("gears"));
  }

  /** It expires with its document, which leads its key. */
  private static void memo(TableBuilder table) {
    filled(table)
        .column("docId", Types.UUID)
        .column("number", Types.INT)
        .primaryKey("docId", "number")
        .foreignKey(
            f ->
                f.on("docId")
                    .references("doc")
                    .onDelete(OnDelete.CASCADE)
                    .belongsTo("paper")
                    .hasMany("memos"));
  }

  private static void stock(TableBuilder table) {
    filled(table)
        .column("id", Types.LONG)
        .column("ownerId", Types.LONG)
        .column("maker", Types.STRING)
        .column("number", Types.INT)
        .primaryKey("id")
        .foreignKey(
            f ->
                f.on("ownerId")
                    .references("person")
                    .onDelete(OnDelete.CASCADE)
                    .belongsTo("owner")
                    .hasMany("stocks"))
        .foreignKey(
            f ->
                f.on("maker", "number")
                    .references("part")
                    .onDelete(OnDelete.CASCADE)
                    .belongsTo("piece")
                    .hasMany("stocks"));
  }

  private static void deal(RelationBuilder relation) {
    filled(relation)
        .role("buyer", "person", "part")
        .role("item", o -> o.playedBy("doc").optional().onDelete(OnDelete.UNLINK))
        .role("witness", o -> o.playedBy("person").optional().many().onDelete(OnDelete.UNLINK));
  }

  private static TableBuilder filled(TableBuilder table) {
    declare(table::column);
    return table;
  }

  private static RelationBuilder filled(RelationBuilder relation) {
    declare(relation::column);
    return relation;
  }

  private static void declare(BiConsumer<String, ColumnType<?>> column) {
    column.accept("n", Types.LONG);
    column.accept("score", Types.DOUBLE);
    column.accept("born", Types.DATETIME);
    column.accept("name", Types.STRING);
    column.accept("age", Types.INT);
    column.accept("tag", Types.STRING);
  }
}
