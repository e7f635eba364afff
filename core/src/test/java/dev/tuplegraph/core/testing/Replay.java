package dev.tuplegraph.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import dev.tuplegraph.core.AtomicOperation;
import dev.tuplegraph.core.CommitResult;
import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.Listing;
import dev.tuplegraph.core.Page;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.core.U64;
import dev.tuplegraph.core.Versionstamp;
import dev.tuplegraph.core.Watch;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tools.jackson.databind.JsonNode;

/** Runs one of Deno's recorded scenarios on an empty store, and compares every answer. */
final class Replay {
  private static final Map<String, String> ERROR_WORDS =
      Map.ofEntries(
          Map.entry("empty_key", "The empty key"),
          Map.entry("bigint_too_large", "An integer in a key"),
          Map.entry("invalid_selector", "A selector is"),
          Map.entry("bound_outside_prefix", "must extend the prefix"),
          Map.entry("start_after_end", "is after the end"),
          Map.entry("invalid_limit", "A limit must be"),
          Map.entry("invalid_expire_in", "expireIn must be"),
          Map.entry("invalid_cursor", "is not a cursor"),
          Map.entry("cursor_out_of_range", "cursor is outside"),
          Map.entry("invalid_versionstamp", "20 hex digits"),
          Map.entry("u64_out_of_range", "A u64 is from"),
          Map.entry("operand_not_u64", "does not compile"),
          Map.entry("stored_not_u64", "is not a u64"));

  private final Kv kv;
  private final Map<Integer, Versionstamp> stamps = new HashMap<>();
  private final Map<Integer, String> cursors = new HashMap<>();
  private Versionstamp latest = Versionstamp.PENDING;
  private int step;

  Replay(Kv kv) {
    this.kv = kv;
  }

  void run(JsonNode scenario) {
    for (JsonNode call : scenario.get("steps")) {
      JsonNode expect = call.get("expect");
      try {
        if (expect.has("error")) {
          assertThatThrownBy(() -> perform(call, expect))
              .isInstanceOf(TupleGraphException.class)
              .hasMessageContaining(ERROR_WORDS.get(expect.get("error").asString()));
        } else {
          perform(call, expect);
        }
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Step " + step + " " + call + ": " + e.getMessage(), e);
      }
      step++;
    }
  }

  private void perform(JsonNode call, JsonNode expect) {
    switch (call.get("op").asString()) {
      case "set" -> {
        Object value = Recording.value(call.get("value"));
        committed(
            call.has("expireIn")
                ? kv.set(key(call, "key"), value, expireIn(call))
                : kv.set(key(call, "key"), value));
      }
      case "delete" -> kv.delete(key(call, "key"));
      case "get" ->
          compare(List.of(kv.get(key(call, "key"), Object.class)), List.of(expect.path("entry")));
      case "getMany" -> compare(kv.getMany(keys(call), Object.class), entries(expect));
      case "watch" -> {
        try (Watch<List<Entry<Object>>> watch = kv.watch(keys(call), Object.class)) {
          compare(watch.iterator().next(), entries(expect));
        }
      }
      case "list" -> list(call, expect);
      case "atomic" -> {
        CommitResult result = atomic(call);
        assertThat(result.ok()).isEqualTo(expect.path("ok").asBoolean());
        if (result.ok()) {
          committed(result.versionstamp());
        }
      }
      default -> fail("Unknown op");
    }
  }

  private void list(JsonNode call, JsonNode expect) {
    JsonNode cursor = call.path("cursor");
    Selector selector =
        bounds(call)
            .limit(call.path("limit").asLong(Long.MAX_VALUE))
            .after(cursor.isNumber() ? cursors.get(cursor.asInt()) : cursor.asString(""));
    if (call.path("reverse").asBoolean(false)) {
      selector = selector.reverse();
    }
    Listing<Entry<Object>> listing = kv.list(selector, Object.class);
    Page<Entry<Object>> page = listing.page();
    compare(page.items(), entries(expect));
    compare(listing.stream().toList(), entries(expect));
    String recorded = expect.get("cursor").asString();
    cursors.put(step, recorded);
    Selector unlimited = selector.limit(Long.MAX_VALUE);
    List<Key> all = recorded.isEmpty() ? kv.keys(unlimited).toList() : List.of();
    List<Key> remaining = all.stream().skip(page.items().size()).toList();
    if (!remaining.isEmpty()) {
      // Deno's empty-cursor quirk also shows in unmarked scenarios. Ours must resume instead.
      assertThat(page.items()).extracting(Entry::key).containsExactly(selector.start());
      assertThat(selector.limit()).isOne();
      assertThat(kv.keys(unlimited.after(page.cursor().orElseThrow())).toList())
          .isEqualTo(remaining);
    } else {
      assertThat(page.cursor().orElse("")).isEqualTo(recorded);
    }
  }

  private Selector bounds(JsonNode call) {
    Key prefix = key(call, "prefix");
    Key start = key(call, "start");
    Key end = key(call, "end");
    if (prefix == null) {
      return Selector.range(start, end);
    }
    Selector from = start == null ? Selector.prefix(prefix) : Selector.prefix(prefix).from(start);
    return end == null ? from : from.until(end);
  }

  private CommitResult atomic(JsonNode call) {
    AtomicOperation whole = checks(call);
    boolean compiles = true;
    for (JsonNode mutation : Recording.elements(call.get("mutations"))) {
      compiles &= add(whole, mutation);
    }
    if (compiles) {
      return whole.commit();
    }
    // Java's types rule out an operand that is no u64. Deno finds it once the checks have passed.
    CommitResult checked = checks(call).commit();
    if (checked.ok()) {
      throw new TupleGraphException("Such an operand does not compile");
    }
    return checked;
  }

  private AtomicOperation checks(JsonNode call) {
    AtomicOperation atomic = kv.atomic();
    for (JsonNode check : Recording.elements(call.get("checks"))) {
      atomic.check(key(check, "key"), stamp(check.get("versionstamp")));
    }
    return atomic;
  }

  private static boolean add(AtomicOperation atomic, JsonNode mutation) {
    Key key = key(mutation, "key");
    String type = mutation.get("type").asString();
    Object value = mutation.has("value") ? Recording.value(mutation.get("value")) : null;
    if (type.equals("delete")) {
      atomic.delete(key);
    } else if (type.equals("set") && mutation.has("expireIn")) {
      atomic.set(key, value, expireIn(mutation));
    } else if (type.equals("set")) {
      atomic.set(key, value);
    } else if (value instanceof U64 operand) {
      switch (type) {
        case "sum" -> atomic.sum(key, operand);
        case "min" -> atomic.min(key, operand);
        case "max" -> atomic.max(key, operand);
        default -> fail("Unknown mutation");
      }
    } else {
      return false;
    }
    return true;
  }

  private void committed(Versionstamp stamp) {
    assertThat(stamp).isGreaterThan(latest);
    assertThat(stamp.toString()).matches("[0-9a-f]{20}");
    stamps.put(step, stamp);
    latest = stamp;
  }

  private void compare(List<Entry<Object>> actual, List<JsonNode> expected) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < actual.size(); i++) {
      Entry<Object> entry = actual.get(i);
      JsonNode recorded = expected.get(i);
      assertThat(entry.isPresent()).isEqualTo(!recorded.isNull());
      if (entry.isPresent()) {
        assertThat(Recording.comparable(entry.value()))
            .isEqualTo(Recording.comparable(Recording.value(recorded.get("value"))));
        assertThat(entry.versionstamp()).isEqualTo(stamp(recorded.get("versionstamp")));
      }
      if (recorded.has("key")) {
        assertThat(entry.key()).isEqualTo(key(recorded, "key"));
      }
    }
  }

  private Versionstamp stamp(JsonNode stamp) {
    if (stamp.isNumber()) {
      return Objects.requireNonNull(stamps.get(stamp.asInt()));
    }
    return stamp.isNull() ? null : Versionstamp.parse(stamp.asString());
  }

  private static List<JsonNode> entries(JsonNode expect) {
    return Recording.elements(expect.get("entries"));
  }

  private static Key key(JsonNode call, String name) {
    return call.has(name) ? Recording.key(call.get(name)) : null;
  }

  private static List<Key> keys(JsonNode call) {
    return Recording.elements(call.get("keys")).stream().map(Recording::key).toList();
  }

  private static Duration expireIn(JsonNode call) {
    return Duration.ofMillis(call.get("expireIn").asLong());
  }
}
