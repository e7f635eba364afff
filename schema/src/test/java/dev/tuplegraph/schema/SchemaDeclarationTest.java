package dev.tuplegraph.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SchemaDeclarationTest {
  enum Plan {
    FREE,
    PAID
  }

  record Account(
      @PrimaryKey @Unique("mail") String tenant,
      @PrimaryKey long id,
      @Unique(value = "mail", caseInsensitive = true) String email,
      @Indexed List<String> tags,
      @Column(type = "decimal(10,2)", notNull = true, defaultValue = "0") BigDecimal balance,
      @Column(defaultValue = "FREE") Plan plan,
      @Column(generated = Generated.UUID_V7) UUID token,
      @References(value = "team", onDelete = OnDelete.SET_NULL, hasMany = "members") Long team) {}

  record Odd(@PrimaryKey long id, Duration wait1) {}

  record Vast(@PrimaryKey long id, @Column(defaultValue = "1e5555555556") Long size) {}

  private static SchemaBuilder withTeam() {
    return Schema.builder().table("team", TableBuilder::generatedId);
  }

  private static SchemaBuilder table(Consumer<TableBuilder> more) {
    return withTeam()
        .table(
            "t",
            t -> more.accept(t.generatedId().column("a", Types.LONG).column("b", Types.STRING)));
  }

  private static void refused(Supplier<SchemaBuilder> schema, String... words) {
    assertThatThrownBy(() -> schema.get().build())
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll(words);
  }

  private static List<String> indexNames(SchemaBuilder schema) {
    return schema.build().table("t").indexes().stream().map(IndexDefinition::name).toList();
  }

  @Test
  void annotationsAndTheBuilderGiveTheSameSchema() {
    Consumer<TableBuilder> account =
        t ->
            t.column("tenant", Types.STRING)
                .column("id", Types.LONG)
                .column("email", Types.STRING)
                .column("tags", Types.array(Types.STRING))
                .column(
                    "balance", Types.decimal(10, 2), c -> c.notNull().defaultValue(BigDecimal.ZERO))
                .column("plan", Types.enumeration("FREE", "PAID"), c -> c.defaultValue("FREE"))
                .column("token", Types.UUID, c -> c.generated(Generated.UUID_V7))
                .column("team", Types.LONG)
                .primaryKey("tenant", "id")
                .uniqueKey(k -> k.on("tenant", "email").caseInsensitive())
                .index("tags")
                .foreignKey(
                    k ->
                        k.on("team")
                            .references("team")
                            .onDelete(OnDelete.SET_NULL)
                            .hasMany("members"));
    assertThat(withTeam().table("account", Account.class).build().toJson())
        .isEqualTo(withTeam().table("account", account).build().toJson());
  }

  @Test
  void aForeignKeyGetsAnIndexUnlessAKeyBeginsWithItsColumns() {
    Consumer<TableBuilder> key = t -> t.foreignKey(k -> k.on("a").references("team"));
    assertThat(indexNames(table(key))).containsExactly("t_by_a");
    assertThat(indexNames(table(key.andThen(t -> t.index("a", "b"))))).containsExactly("t_by_a_b");
    assertThat(indexNames(table(key.andThen(t -> t.index("b", "a")))))
        .containsExactly("t_by_b_a", "t_by_a");
    assertThat(indexNames(table(key.andThen(t -> t.uniqueKey("a").softDelete()))))
        .containsExactly("t_by_a", "t_by_a_ref");
    assertThat(indexNames(table(t -> t.foreignKey(k -> k.on("id").references("team"))))).isEmpty();
  }

  @Test
  void collidingPrefixesAreRefused() {
    refused(
        () -> Schema.builder().table("EDGES", TableBuilder::generatedId),
        "EDGES",
        "the store itself");
    refused(
        () -> table(t -> t.index("b")).table("t_by_b", TableBuilder::generatedId),
        "t_by_b",
        "index (b)");
    refused(
        () -> table(t -> t.column("a_b", Types.INT).index("a_b").index("a", "b")),
        "t_by_a_b",
        "a name of its own");
    assertThat(
            indexNames(
                table(
                    t ->
                        t.column("a_b", Types.INT)
                            .index("a_b")
                            .index(i -> i.on("a", "b").named("pair")))))
        .containsExactly("t_by_a_b", "t_by_pair");
    refused(() -> withTeam().edge("team", "team", "team"), "table 'team' already exists");
  }

  @Test
  void aMistypedNameGetsTheNearestOne() {
    Schema schema =
        withTeam().table("account", Account.class).edge("knows", "team", "team").build();
    assertThatThrownBy(() -> schema.table("acount"))
        .hasMessageContaining("did you mean 'account'?");
    assertThatThrownBy(() -> schema.table("account").column("emial"))
        .hasMessageContaining("'email'?");
    assertThatThrownBy(() -> schema.relation("knows").role("form")).hasMessageContaining("'from'?");
    assertThatThrownBy(() -> schema.table("knows")).hasMessage("relation 'knows' is not a table");
    refused(() -> withTeam().edge("e", "team", "taem"), "role 'to' of relation 'e'", "'team'?");
  }

  @Test
  void tablesThatCannotWorkAreRefusedByName() {
    refused(
        () -> Schema.builder().table("t", t -> t.column("a", Types.INT)),
        "no primary key",
        "generatedId()");
    refused(() -> table(t -> t.column("a", Types.INT)), "already has a column 'a'");
    refused(() -> table(t -> t.primaryKey("a")), "two primary keys");
    refused(() -> table(t -> t.index("a", "a")), "twice");
    refused(() -> table(t -> t.column("j", Types.JSON).index("j")), "'j'", "cannot be indexed");
    refused(() -> table(t -> t.index(i -> i.on("a").caseInsensitive())), "no text column");
    refused(
        () -> table(t -> t.column("n", Types.INT, c -> c.generated(Generated.AUTO_INCREMENT))),
        "whole primary key");
    refused(
        () -> table(t -> t.column("s", Types.string(2), c -> c.defaultValue("abc"))),
        "default of column 's'");
    refused(() -> Schema.builder().table("vast", Vast.class), "default of column 'size'");
    refused(
        () -> table(t -> t.foreignKey(k -> k.on("b").references("team"))), "'b' is string", "long");
    refused(
        () ->
            table(
                t -> t.foreignKey(k -> k.on("id").references("team").onDelete(OnDelete.SET_NULL))),
        "refuses null");
    refused(
        () -> Schema.builder().table("odd", Odd.class),
        "Duration",
        "wait1",
        "a ColumnType of your own");
    refused(
        () -> Schema.builder().table("a", t -> t.subtypeOf("b")).table("b", t -> t.subtypeOf("a")),
        "subtype of itself");
    refused(() -> Schema.builder().table("", TableBuilder::generatedId), "cannot be named");
  }

  @Test
  void relationsThatCannotWorkAreRefusedByName() {
    refused(() -> withTeam().relation("r", r -> {}), "at least one role");
    refused(
        () -> withTeam().edge("r", "team", "team", r -> r.column("to", Types.INT)), "named 'to'");
    refused(() -> table(t -> {}).edge("r", "team", "t", RelationBuilder::symmetric), "symmetric");
    refused(
        () -> withTeam().edge("r", "team", "team", r -> r.role("to", o -> o.atLeast(2))),
        "at least 2 and at most 1");
  }

  @Test
  void nothingMayRestrictWhatAnExpiringRowTakesWithIt() {
    Supplier<SchemaBuilder> cascading =
        () ->
            Schema.builder()
                .table("session", t -> t.generatedId().expiring())
                .table(
                    "cart",
                    t ->
                        t.generatedId()
                            .foreignKey(
                                k -> k.on("id").references("session").onDelete(OnDelete.CASCADE)));
    assertThat(cascading.get().build().table("session").expires()).isTrue();
    refused(
        () ->
            cascading
                .get()
                .table("x", t -> t.generatedId().foreignKey(k -> k.on("id").references("cart"))),
        "'session' expire");
    refused(
        () ->
            cascading
                .get()
                .edge("e", "cart", "cart", r -> r.role("to", o -> o.onDelete(OnDelete.RESTRICT))),
        "role 'to'",
        "expire");
  }

  @Test
  void unnamedEdgesAreNumberedInOrderOfDeclaration() {
    Schema schema = table(t -> {}).edge("t", "team").edge("team", "t").edge("t", "team").build();
    assertThat(schema.relations())
        .extracting(RelationDefinition::name)
        .containsExactly("t-team-1", "team-t-1", "t-team-2");
    assertThat(schema.relation("t-team-2").role("to").playerTypes()).containsExactly("team");
  }

  @Test
  void aSubtypeInheritsWhatItsRecordRepeats() {
    record Message(@PrimaryKey long id, @Indexed String text) {}
    record Post(@PrimaryKey long id, @Indexed String text, String title) {}
    TableDefinition post =
        Schema.builder()
            .table("post", Post.class, t -> t.subtypeOf("message"))
            .table("message", Message.class)
            .build()
            .table("post");
    assertThat(post.columns())
        .extracting(ColumnDefinition::name)
        .containsExactly("id", "text", "title");
    assertThat(post.indexes()).extracting(IndexDefinition::name).containsExactly("message_by_text");
    assertThat(post.supertype()).contains("message");
  }
}
