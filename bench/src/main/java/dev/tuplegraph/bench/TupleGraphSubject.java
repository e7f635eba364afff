package dev.tuplegraph.bench;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** tuplegraph with its default settings, but for the one that a workload names. */
final class TupleGraphSubject implements Subject {
  private static final Schema SCHEMA =
      Schema.builder()
          .table("person", Person.class)
          .edge("knows", "person", "person")
          .relation(
              "sale",
              r ->
                  r.role("buyer", "person")
                      .role("seller", "person")
                      .role("item", "person")
                      .index("buyer", "seller", "item"))
          .build();

  private @Nullable TupleGraph db;

  @Override
  public Set<Workload> workloads() {
    return EnumSet.allOf(Workload.class);
  }

  @Override
  public void open(Path folder, Setting setting) {
    StoreOptions defaults = StoreOptions.defaults();
    StoreOptions options =
        switch (setting) {
          case DURABLE -> defaults;
          case UNCACHED -> defaults.withCacheBytes(0);
          case BUFFERED -> defaults.withDurability(Durability.BUFFERED);
        };
    db = TupleGraph.open(folder, SCHEMA, options);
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
                loader.link(i, "knows", ends, Row.of());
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

  static Row row(Person p) {
    return Row.of("id", p.id(), "email", p.email(), "name", p.name(), "score", p.score());
  }

  static NodeRef ref(long person) {
    return NodeRef.of("person", person);
  }

  private TupleGraph db() {
    return Objects.requireNonNull(db);
  }

  @Override
  public Session session() {
    return new TupleGraphSession(db());
  }

  @Override
  public void close() {
    db().close();
  }
}
