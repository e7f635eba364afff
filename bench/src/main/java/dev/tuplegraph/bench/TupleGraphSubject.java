package dev.tuplegraph.bench;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.TableBuilder;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** tuplegraph with its default settings, but for the run's memory and what a workload names. */
final class TupleGraphSubject<P extends Record & Person> implements Subject {
  private final Setup setup;
  private final Class<P> type;
  private final Schema schema;
  private @Nullable TupleGraph db;

  private TupleGraphSubject(Setup setup, Class<P> type) {
    this.setup = setup;
    this.type = type;
    schema =
        Schema.builder()
            .table("person", type)
            .table("post", t -> declarePost(t, setup.keys()))
            .edge("knows", "person", "person", r -> r.column("since", Types.INT))
            .relation(
                "sale",
                r ->
                    r.role("buyer", "person")
                        .role("seller", "person")
                        .role("item", "person")
                        .index("buyer", "seller", "item"))
            .build();
  }

  private static void declarePost(TableBuilder post, Keys keys) {
    ColumnType<?> key =
        switch (keys) {
          case INTEGER -> Types.LONG;
          case UUID -> Types.UUID;
          case STRING -> Types.STRING;
        };
    post.column("id", Types.LONG)
        .column("authorId", key)
        .column("title", Types.STRING)
        .column("likes", Types.INT)
        .primaryKey("id")
        .foreignKey(
            k -> k.on("authorId").references("person").belongsTo("author").hasMany("posts"));
  }

  static TupleGraphSubject<?> of(Setup setup) {
    return switch (setup.keys()) {
      case INTEGER -> new TupleGraphSubject<>(setup, Person.ByInteger.class);
      case UUID -> new TupleGraphSubject<>(setup, Person.ByUuid.class);
      case STRING -> new TupleGraphSubject<>(setup, Person.ByString.class);
    };
  }

  @Override
  public Set<Workload> workloads() {
    return EnumSet.allOf(Workload.class);
  }

  @Override
  public void open(Path folder, Setting setting) {
    StoreOptions defaults = StoreOptions.defaults().withMemoryBudget(setup.memoryBytes());
    StoreOptions options =
        switch (setting) {
          case DURABLE -> defaults;
          case UNCACHED -> defaults.withCacheBytes(0);
          case BUFFERED -> defaults.withDurability(Durability.BUFFERED);
        };
    db = TupleGraph.open(folder, schema, options);
  }

  @Override
  public void loadGraph(Dataset data) {
    db().load(
            LoadOptions.defaults(),
            loader -> {
              for (int id = 0; id < data.people; id++) {
                loader.row(id, "person", row(data.person(id)));
              }
              for (int i = 0; i < data.from.length; i++) {
                Map<String, NodeRef> ends =
                    Map.of("from", ref(data.from[i]), "to", ref(data.to[i]));
                loader.link(i, "knows", ends, Row.of("since", data.since[i]));
              }
            });
  }

  @Override
  public void loadSales(Dataset data) {
    db().load(
            LoadOptions.defaults(),
            loader -> {
              for (int i = 0; i < data.buyer.length; i++) {
                Map<String, NodeRef> players =
                    Map.of(
                        "buyer", ref(data.buyer[i]),
                        "seller", ref(data.seller[i]),
                        "item", ref(data.item[i]));
                loader.link(i, "sale", players, Row.of());
              }
            });
  }

  @Override
  public void loadPosts(Dataset data) {
    db().load(
            LoadOptions.defaults(),
            loader -> {
              for (int i = 0; i < data.author.length; i++) {
                Object author = setup.keys().key(data.author[i]);
                loader.row(
                    i,
                    "post",
                    Row.of(
                        "id",
                        i,
                        "authorId",
                        author,
                        "title",
                        Dataset.title(i),
                        "likes",
                        data.likes[i]));
              }
            });
  }

  static Row row(Person p) {
    return Row.of(
        "id", p.key(), "email", p.email(), "name", p.name(), "score", p.score(), "city", p.city(),
        "age", p.age());
  }

  static NodeRef ref(Keys keys, int person) {
    return NodeRef.of("person", keys.key(person));
  }

  private NodeRef ref(int person) {
    return ref(setup.keys(), person);
  }

  Class<P> type() {
    return type;
  }

  TupleGraph db() {
    return Objects.requireNonNull(db);
  }

  @Override
  public Session session() {
    return new TupleGraphSession<>(db(), setup.keys(), type);
  }

  @Override
  public void close() {
    db().close();
  }
}
