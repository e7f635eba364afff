package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.core.ClosedException;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.graph.internal.store.definitions.Definitions;
import dev.tuplegraph.graph.internal.store.link.GivenPlayers;
import dev.tuplegraph.graph.internal.store.link.LinkErrors;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.link.LinkTypes;
import dev.tuplegraph.graph.internal.store.link.Players;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.ColumnValues;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.write.RowDeadlines;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.Generated;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.math.BigInteger;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks all that can be checked of each item alone, and stages its entries. */
public final class StagingLoader implements Loader {
  private record Target(RowType type, LoadIds ids, long deadline, int autoIncrement) {}

  private record Relation(LinkType type, Target target, SolePlayers sole) {}

  private final Store store;
  private final Staging staging;
  private final Catalog catalog;
  private final LinkTypes links;
  private final Instant now;
  private final Map<TypeDef, Target> targets = new HashMap<>();
  private final Map<String, LoadIds> ids = new HashMap<>();
  private final Map<RelationDef, Relation> relations = new HashMap<>();
  private @Nullable Relation lastRelation;
  private boolean choseLinkIds;
  private boolean ended;

  StagingLoader(Store store, Staging staging) {
    this.store = store;
    this.staging = staging;
    this.catalog = staging.types.catalog();
    this.links = LinkTypes.of(catalog);
    this.now = store.read(Txn::now);
  }

  @Override
  public void row(long position, String table, Row row) {
    Require.notNull(table, "table");
    Require.notNull(row, "row");
    TableDef def = catalog.table(table);
    Target target = target(def);
    Item item = staging.nextItem(position);
    @Nullable Object[] values = values(item, target, row);
    if (values != null) {
      if (target.autoIncrement() >= 0
          && values[target.autoIncrement()] instanceof Number id
          && !(id instanceof BigInteger big && big.bitLength() >= Long.SIZE)) {
        target.ids().used(id.longValue());
      }
      try {
        staging.row(item, target.type(), values, target.deadline());
      } catch (TupleGraphException e) {
        rejectOrThrow(item, e);
      }
    } else {
      @Nullable Object[] valid = new Object[def.columns().size()];
      for (ColumnDef column : def.columns()) {
        if (row.has(column.name())) {
          attempt(
              item,
              () ->
                  valid[column.position()] =
                      target.type().columns().accept(column, row.get(column.name())));
        }
      }
      attempt(item, () -> staging.foreignKeys(item, def, valid));
    }
    staging.rejections.failIfStrict();
  }

  @Override
  public void link(long position, String relation, Map<String, ?> players, Row columns) {
    Require.notNull(relation, "relation");
    Require.notNull(players, "players");
    Require.notNull(columns, "columns");
    add(position, relation, null, players, columns);
  }

  @Override
  public void link(long position, String relation, long id, Map<String, ?> players, Row columns) {
    Require.notNull(relation, "relation");
    Require.notNull(players, "players");
    Require.notNull(columns, "columns");
    add(position, relation, id, players, columns);
    choseLinkIds = true;
  }

  /** Takes no more items. */
  void end() {
    ended = true;
  }

  /** Stores how far each sequence has come. */
  void keepIds(Txn txn) {
    ids.values().forEach(sequence -> sequence.keep(txn));
    if (choseLinkIds) {
      // A writer may have drawn such an id already, and a link does not look whether its id is
      // free.
      Definitions.restartWriters(txn);
    }
  }

  private void add(
      long position,
      String relation,
      @Nullable Long chosenId,
      Map<String, ?> players,
      Row columns) {
    Relation target = relation(relation);
    Item item = staging.nextItem(position);
    Players sole = target.sole().resolve(players);
    if (sole == null) {
      addWithAnyPlayers(item, target, chosenId, players, columns);
    } else if (!stage(item, target, chosenId, sole, columns)) {
      referTo(item, given(item, target.type(), players), false);
    }
    staging.rejections.failIfStrict();
  }

  private void addWithAnyPlayers(
      Item item, Relation target, @Nullable Long chosenId, Map<String, ?> players, Row columns) {
    GivenPlayers given = given(item, target.type(), players);
    Players byRole = given.players();
    if (!staging.rejections.has(item.number())) {
      checkCounts(item, target.type(), byRole);
    }
    referTo(item, given, stage(item, target, chosenId, byRole, columns));
  }

  private GivenPlayers given(Item item, LinkType type, Map<String, ?> players) {
    GivenPlayers given = new GivenPlayers(staging.types, type.def());
    players.forEach((role, player) -> attempt(item, () -> given.add(role, player)));
    return given;
  }

  /** Returns whether the relation was whole, with no fault in its players or its columns. */
  private boolean stage(
      Item item, Relation relation, @Nullable Long chosenId, Players players, Row columns) {
    Target target = relation.target();
    @Nullable Object[] values = values(item, target, columns);
    if (values == null || staging.rejections.has(item.number())) {
      return false;
    }
    long id = chosenId != null ? chosenId : target.ids().getAsLong();
    target.ids().used(id);
    try {
      staging.link(item, new StoredLink(relation.type(), id, players, values));
    } catch (TupleGraphException e) {
      rejectOrThrow(item, e);
    }
    return true;
  }

  private void referTo(Item item, GivenPlayers given, boolean whole) {
    for (GivenPlayers.Named player : given.named()) {
      // Inverse entries stand for the players of a whole relation, but know no subtype.
      if (!whole || !player.type().equals(player.type().root())) {
        staging.refer(item, new RequiredNode.Player(player.role(), player.type()), player.key());
      }
    }
  }

  private void checkCounts(Item item, LinkType type, Players players) {
    try {
      LinkErrors.checkCounts(type.def(), players);
    } catch (ConstraintViolationException first) {
      reject(item, first);
      type.def().roles().forEach(role -> attempt(item, () -> LinkErrors.checkCount(role, players)));
    }
  }

  /** The checked values, or null once a reason is given for each column that is wrong. */
  private @Nullable Object @Nullable [] values(Item item, Target target, Row row) {
    ColumnValues form = target.type().columns();
    try {
      return form.forInsert(now, target.ids(), form.givenWhole(row, true));
    } catch (ConstraintViolationException | InvalidInputException | SchemaException e) {
      reject(item, e);
      for (String name : row.columns()) {
        attempt(item, () -> form.givenWhole(Row.of(name, row.get(name)), true));
      }
      return null;
    }
  }

  private void attempt(Item item, Runnable step) {
    try {
      step.run();
    } catch (TupleGraphException e) {
      rejectOrThrow(item, e);
    }
  }

  private void rejectOrThrow(Item item, TupleGraphException failure) {
    if (failure instanceof ConstraintViolationException
        || failure instanceof InvalidInputException
        || failure instanceof SchemaException
        || failure instanceof LimitExceededException) {
      reject(item, failure);
    } else {
      throw failure;
    }
  }

  private void reject(Item item, TupleGraphException reason) {
    staging.rejections.add(item, () -> String.valueOf(reason.getMessage()));
  }

  private Relation relation(String name) {
    Relation last = lastRelation;
    if (last != null && !ended && last.type().def().name().equals(name)) {
      return last;
    }
    RelationDef def = catalog.relation(name);
    Target target = target(def);
    Relation relation =
        relations.computeIfAbsent(
            def,
            unseen -> new Relation(links.get(def), target, new SolePlayers(staging.types, def)));
    lastRelation = relation;
    return relation;
  }

  private Target target(TypeDef def) {
    if (ended) {
      throw new ClosedException("This load has ended; add items inside the callback of load");
    }
    Target known = targets.get(def);
    return known != null ? known : targets.computeIfAbsent(def, this::prepare);
  }

  private Target prepare(TypeDef def) {
    def.checkWritable();
    return new Target(
        staging.types.get(def),
        ids.computeIfAbsent(def.storedName(), name -> new LoadIds(store.sequences(), name)),
        def instanceof TableDef table
            ? store.read(txn -> RowDeadlines.initial(txn, table))
            : Values.NEVER,
        def.columns().stream()
            .filter(c -> c.generated() == Generated.AUTO_INCREMENT)
            .mapToInt(ColumnDef::position)
            .findFirst()
            .orElse(-1));
  }
}
