package dev.tuplegraph.graph.migrate;

import dev.tuplegraph.core.testing.TempFolder;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.state.Action;
import net.jqwik.api.state.ActionChain;
import net.jqwik.api.state.Transformer;

/** Interleaves changes of schema, writes and reopenings, against a model. */
class SchemaEvolutionTest {
  /** Few names, so that dropped and renamed ones come back. */
  private static final List<String> NAMES = List.of("a", "b", "c", "d", "f");

  private TempFolder folder;
  private World world;

  @Property(tries = 12, seed = "6", shrinking = ShrinkingMode.OFF)
  void theStoreAgreesWithTheModelAndPassesItsCheckThroughout(
      @ForAll("histories") ActionChain<World> history) {
    history.withInvariant(World::verify).run();
  }

  @Provide
  Arbitrary<ActionChain<World>> histories() {
    return ActionChain.startWith(this::newWorld)
        .withAction(8, action("insert", SchemaEvolutionTest::insert))
        .withAction(3, action("update", SchemaEvolutionTest::update))
        .withAction(1, action("delete", SchemaEvolutionTest::delete))
        .withAction(3, action("link", SchemaEvolutionTest::link))
        .withAction(4, action("change a column", SchemaEvolutionTest::changeColumn))
        .withAction(3, action("add or drop an index", SchemaEvolutionTest::toggleIndex))
        .withAction(1, action("add or drop a role", SchemaEvolutionTest::toggleRole))
        .withAction(1, action("rename the table", SchemaEvolutionTest::renameTable))
        .withAction(1, action("reopen", SchemaEvolutionTest::reopen))
        .withMaxTransformations(Boolean.getBoolean("soak") ? 1_000 : 60);
  }

  private World newWorld() {
    folder = TempFolder.create();
    world = new World(folder.path());
    return world;
  }

  @AfterTry
  void deleteStore() {
    world.close();
    folder.close();
  }

  private static Action.Independent<World> action(String name, BiConsumer<World, Random> work) {
    return () ->
        Arbitraries.randomValue(Random::nextLong)
            .map(seed -> Transformer.mutate(name, world -> work.accept(world, new Random(seed))));
  }

  private static <T> T pick(Random random, Collection<T> items) {
    return List.copyOf(items).get(random.nextInt(items.size()));
  }

  private static Map<String, Object> someValues(Model model, Random random) {
    Map<String, Object> values = new HashMap<>();
    model.columns.forEach(
        (name, column) -> {
          if (random.nextInt(4) > 0) {
            values.put(name, random.nextInt(8) == 0 ? null : column.value(random.nextInt(30)));
          }
        });
    return values;
  }

  private static void insert(World world, Random random) {
    long id = random.nextInt(20);
    if (!world.model.rows.containsKey(id)) {
      Map<String, Object> given = someValues(world.model, random);
      given.put("id", id);
      Map<String, Object> row = new HashMap<>();
      world.model.columns.forEach((name, column) -> row.put(name, column.byDefault()));
      row.putAll(given);
      world.attempt(model -> model.rows.put(id, row), () -> world.table().insert(Row.from(given)));
    }
  }

  private static void update(World world, Random random) {
    Map<String, Object> changes = someValues(world.model, random);
    if (!world.model.rows.isEmpty() && !changes.isEmpty()) {
      long id = pick(random, world.model.rows.keySet());
      world.attempt(
          model -> model.rows.get(id).putAll(changes),
          () -> world.table().update(id, Row.from(changes)));
    }
  }

  private static void delete(World world, Random random) {
    long id = random.nextInt(20);
    world.table().delete(id);
    world.model.rows.remove(id);
    world.model.links.values().removeIf(players -> players.containsValue(id));
  }

  private static void link(World world, Random random) {
    Model model = world.model;
    if (!model.rows.isEmpty()) {
      Map<String, Long> ids = new HashMap<>();
      Map<String, NodeRef> players = new HashMap<>();
      for (String role :
          List.of("from", "to", "via").subList(0, model.hasVia && random.nextBoolean() ? 3 : 2)) {
        ids.put(role, pick(random, model.rows.keySet()));
        players.put(role, NodeRef.of(model.table, ids.get(role)));
      }
      model.links.put(world.db.relation("e").link(players).id(), ids);
    }
  }

  private static void changeColumn(World world, Random random) {
    String table = world.model.table;
    String name = pick(random, NAMES);
    Model.Col old = world.model.columns.get(name);
    if (old == null) {
      Model.Col plain = new Model.Col(random.nextBoolean(), null, false);
      Model.Col column =
          random.nextBoolean()
              ? plain
              : new Model.Col(plain.text(), plain.value(1), random.nextBoolean());
      world.change(
          random,
          true,
          model -> {
            model.columns.put(name, column);
            model.rows.values().forEach(row -> row.put(name, column.byDefault()));
          },
          s -> s.addColumn(table, name, column.anyType(), column::describe));
      return;
    }
    switch (random.nextInt(5)) {
      case 0 -> dropColumn(world, random, name);
      case 1 -> renameColumn(world, random, name, pick(random, NAMES));
      case 2 -> retypeColumn(world, random, name, old);
      case 3 -> {
        Model.Col column =
            new Model.Col(
                old.text(), random.nextBoolean() ? old.value(2) : null, random.nextBoolean());
        world.change(
            random,
            false,
            model -> model.columns.put(name, column),
            s -> s.alterColumn(table, name, column::describe));
      }
      default -> {
        // Beyond any value that a row has, so that no unique key can refuse it half-way.
        int shift =
            1
                + world.model.rows.values().stream()
                    .map(row -> row.get(name))
                    .filter(Objects::nonNull)
                    .mapToInt(SchemaEvolutionTest::number)
                    .max()
                    .orElse(0);
        UnaryOperator<Object> add =
            value -> value == null ? null : old.value(number(value) + shift);
        if (shift < 1_000_000) {
          world.change(
              random,
              false,
              model -> model.replaceValues(name, add),
              s -> s.transform(table, row -> row.with(name, add.apply(row.get(name)))));
        }
      }
    }
  }

  private static int number(Object value) {
    return Integer.parseInt(value.toString());
  }

  private static void dropColumn(World world, Random random, String name) {
    if (world.model.indexes.stream().noneMatch(index -> index.on().contains(name))) {
      world.change(
          random,
          false,
          model -> {
            model.columns.remove(name);
            model.rows.values().forEach(row -> row.remove(name));
          },
          s -> s.dropColumn(world.model.table, name));
    }
  }

  private static void renameColumn(World world, Random random, String from, String to) {
    if (!world.model.columns.containsKey(to)) {
      world.change(
          random,
          false,
          model -> {
            model.columns.put(to, model.columns.remove(from));
            model.rows.values().forEach(row -> row.put(to, row.remove(from)));
            model.indexes.replaceAll(
                i ->
                    new Model.Index(
                        i.on().stream().map(c -> c.equals(from) ? to : c).toList(), i.unique()));
          },
          s -> s.renameColumn(world.model.table, from, to));
    }
  }

  /** Halving makes duplicates, which a unique key must refuse. */
  private static void retypeColumn(World world, Random random, String name, Model.Col old) {
    Model.Col other = new Model.Col(!old.text(), null, false);
    int divisor = 1 + random.nextInt(2);
    UnaryOperator<Object> convert = value -> other.value(number(value) / divisor);
    Object byDefault = old.byDefault() == null ? null : convert.apply(old.byDefault());
    world.change(
        random,
        false,
        model -> {
          model.columns.put(name, new Model.Col(other.text(), byDefault, old.notNull()));
          model.replaceValues(name, convert);
        },
        divisor == 1
            ? s -> s.retypeColumn(world.model.table, name, other.type())
            : s -> s.retypeColumn(world.model.table, name, other.anyType(), convert));
  }

  private static void toggleIndex(World world, Random random) {
    Model model = world.model;
    if (!model.indexes.isEmpty() && random.nextInt(5) < model.indexes.size()) {
      Model.Index index = pick(random, model.indexes);
      String[] on = index.on().toArray(String[]::new);
      world.change(
          random,
          false,
          next -> next.indexes.remove(index),
          index.unique()
              ? s -> s.dropUniqueKey(model.table, on)
              : s -> s.dropIndex(model.table, on));
    } else if (!model.columns.isEmpty()) {
      String[] on =
          Stream.generate(() -> pick(random, model.columns.keySet()))
              .limit(1 + random.nextInt(2))
              .distinct()
              .toArray(String[]::new);
      Model.Index index = new Model.Index(List.of(on), random.nextBoolean());
      if (model.indexes.stream().noneMatch(other -> other.on().equals(index.on()))) {
        world.change(
            random,
            true,
            next -> next.indexes.add(index),
            index.unique()
                ? s -> s.addUniqueKey(model.table, on)
                : s -> s.addIndex(model.table, on));
      }
    }
  }

  private static void toggleRole(World world, Random random) {
    boolean add = !world.model.hasVia;
    world.change(
        random,
        add,
        model -> {
          model.hasVia = add;
          model.links.values().forEach(players -> players.remove("via"));
        },
        add
            ? s -> s.addRole("e", "via", r -> r.playedBy(world.model.table).optional())
            : s -> s.dropRole("e", "via"));
  }

  private static void renameTable(World world, Random random) {
    String from = world.model.table;
    String to = from.equals("t") ? "u" : "t";
    world.change(random, false, model -> model.table = to, s -> s.renameTable(from, to));
  }

  /** Reopens as the present code or, as after a rollback, as any that the store only added to. */
  private static void reopen(World world, Random random) {
    world.reopen(
        world.earlier.isEmpty() || random.nextBoolean()
            ? world.model.schema()
            : pick(random, world.earlier));
  }
}
