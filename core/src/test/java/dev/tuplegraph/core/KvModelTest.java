package dev.tuplegraph.core;

import dev.tuplegraph.core.testing.TempFolder;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.state.Action;
import net.jqwik.api.state.ActionChain;
import net.jqwik.api.state.Transformer;

class KvModelTest {
  private static final List<Object> PARTS = List.of("a", "a\0", 255L);
  private static final List<Key> KEYS =
      PARTS.stream()
          .flatMap(p -> Stream.concat(Stream.of(Key.of(p)), PARTS.stream().map(q -> Key.of(p, q))))
          .toList();

  private TempFolder folder;
  private KvModel open;

  @Property(seed = "3", tries = 15, shrinking = ShrinkingMode.OFF)
  void kvAgreesWithASortedMap(@ForAll("chains") ActionChain<KvModel> chain) {
    chain.withInvariant(model -> model.compare(KEYS)).run();
  }

  @Provide
  Arbitrary<ActionChain<KvModel>> chains() {
    Arbitrary<Key> keys = Arbitraries.of(KEYS);
    Arbitrary<Integer> seconds = Arbitraries.of(0, 0, 1, 2, 3, 5, 8);
    Arbitrary<Tuple.Tuple2<Key, Integer>> timed = Combinators.combine(keys, seconds).as(Tuple::of);
    return ActionChain.startWith(this::start)
        .withAction(14, action("set", timed, (m, t) -> m.set(t.get1(), t.get2())))
        .withAction(3, action("expire", timed, (m, t) -> m.expire(t.get1(), t.get2())))
        .withAction(3, action("sum", keys.tuple2(), (m, t) -> m.sumUnless(t.get1(), t.get2())))
        .withAction(2, action("delete", keys, KvModel::delete))
        .withAction(1, action("deleteAll", selectors(), KvModel::deleteAll))
        .withAction(6, action("page", selectors(), KvModel::page))
        .withAction(3, action("pass", Arbitraries.of(1, 2), KvModel::pass))
        .withAction(2, Action.just(Transformer.mutate("sweep", KvModel::sweep)))
        .withAction(1, Action.just(Transformer.mutate("flush", KvModel::flush)))
        .withAction(1, Action.just(Transformer.mutate("reopen", KvModel::reopen)))
        .withMaxTransformations(Boolean.getBoolean("soak") ? 5000 : 120);
  }

  private static Arbitrary<Selector> selectors() {
    Arbitrary<Selector> bounds =
        Arbitraries.oneOf(
            Arbitraries.of(PARTS).map(part -> Selector.prefix(Key.of(part))),
            Arbitraries.of(KEYS).map(key -> Selector.prefix(Key.of()).from(key)),
            Arbitraries.of(KEYS).map(key -> Selector.prefix(Key.of()).until(key)),
            Arbitraries.of(KEYS)
                .list()
                .ofSize(2)
                .map(two -> Selector.range(Collections.min(two), Collections.max(two))));
    return Combinators.combine(
            bounds, Arbitraries.of(1L, 2L, Long.MAX_VALUE), Arbitraries.of(true, false))
        .as((selector, limit, reverse) -> (reverse ? selector.reverse() : selector).limit(limit));
  }

  private static <T> Action.Independent<KvModel> action(
      String name, Arbitrary<T> arguments, BiConsumer<KvModel, T> call) {
    return () -> arguments.map(a -> Transformer.mutate(name + " " + a, m -> call.accept(m, a)));
  }

  private KvModel start() {
    folder = TempFolder.create();
    open = new KvModel(folder.path());
    return open;
  }

  @AfterTry
  void discard() {
    open.close();
    folder.close();
  }
}
