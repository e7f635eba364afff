package dev.tuplegraph.language.oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A random path pattern, as text and as a search by brute force. */
record Chain(String name, boolean shortest, List<Stop> stops, List<Leg> legs) {

  record Stop(String name, String label, Long v, Long uid) {
    boolean accepts(World.Vertex vertex) {
      return (label == null
              || (label.startsWith("!")
                  ? !vertex.has(label.substring(1))
                  : Stream.of(label.split("\\|")).anyMatch(vertex::has)))
          && (v == null || v.equals(vertex.v()))
          && (uid == null || uid == vertex.uid());
    }

    @Override
    public String toString() {
      return "("
          + Objects.toString(name, "")
          + (label == null ? "" : ":" + label)
          + (v != null ? " {v: " + v + "}" : uid != null ? " {uid: " + uid + "}" : "")
          + ")";
    }
  }

  /**
   * The direction is 1 for right, -1 for left and 0 for either; {@code max} is null for one hop.
   */
  record Leg(String name, List<String> types, int direction, int min, Integer max, Long w) {
    @Override
    public String toString() {
      return (direction < 0 ? "<-[" : "-[")
          + Objects.toString(name, "")
          + (types.isEmpty() ? "" : ":" + String.join("|", types))
          + (max == null ? "" : "*" + min + ".." + max)
          + (w == null ? "" : " {w: " + w + "}")
          + (direction > 0 ? "]->" : "]-");
    }
  }

  record Walk(List<World.Vertex> vertices, List<World.Arc> arcs) {
    World.Vertex end() {
      return vertices.get(vertices.size() - 1);
    }

    Walk plus(World.Arc arc, World.Vertex next) {
      return new Walk(
          Stream.concat(vertices.stream(), Stream.of(next)).toList(),
          Stream.concat(arcs.stream(), Stream.of(arc)).toList());
    }
  }

  /** The values of the variables so far, and the arcs that the clause has crossed. */
  record State(Map<String, Object> values, List<World.Arc> taken) {
    State with(String name, Object value, List<World.Arc> more) {
      Map<String, Object> all = new HashMap<>(values);
      if (name != null) {
        all.put(name, value);
      }
      return new State(all, Stream.concat(taken.stream(), more.stream()).toList());
    }
  }

  /** {@code fresh} gives new names, or null where a name is not allowed. */
  static Chain random(Random random, int length, Supplier<String> fresh) {
    List<Stop> stops = new ArrayList<>();
    List<Leg> legs = new ArrayList<>();
    List<String> usual = random.nextInt(4) == 0 ? null : List.of(pick(random, World.TYPES));
    Long w = random.nextInt(6) == 0 ? Long.valueOf(1) : null;
    for (int i = 0; i <= length; i++) {
      int filter = random.nextInt(10);
      stops.add(
          new Stop(
              random.nextInt(4) == 0 ? null : pick(random, List.of("a", "b", "c", "d")),
              random.nextInt(3) > 0
                  ? null
                  : pick(random, List.of("A", "A", "A", "B", "C", "deal", "B|C", "!B")),
              filter == 0 ? Long.valueOf(random.nextInt(3)) : null,
              filter == 1 ? Long.valueOf(random.nextInt(7)) : null));
    }
    for (int i = 0; i < length; i++) {
      List<String> types =
          usual != null && random.nextInt(4) > 0
              ? usual
              : Stream.generate(() -> pick(random, World.TYPES))
                  .limit(random.nextInt(3))
                  .distinct()
                  .toList();
      boolean varies = random.nextInt(4) == 0;
      int min = varies ? random.nextInt(3) : 1;
      legs.add(
          new Leg(
              random.nextInt(5) == 0 ? fresh.get() : null,
              types,
              random.nextInt(3) - 1,
              min,
              varies ? min + random.nextInt(3) : null,
              w));
    }
    return new Chain(random.nextInt(6) == 0 ? fresh.get() : null, false, stops, legs);
  }

  static <T> T pick(Random random, List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  Stream<String> names() {
    return Stream.of(Stream.of(name), stops.stream().map(Stop::name), legs.stream().map(Leg::name))
        .flatMap(each -> each)
        .filter(Objects::nonNull);
  }

  Stream<State> matches(World world, State state) {
    return world.vertices.stream()
        .flatMap(start -> from(world, state, new Walk(List.of(start), List.of()), 0));
  }

  private Stream<State> from(World world, State state, Walk whole, int at) {
    Stop stop = stops.get(at);
    if (!stop.accepts(whole.end())
        || (stop.name != null
            && state.values.containsKey(stop.name)
            && !whole.end().equals(state.values.get(stop.name)))) {
      return Stream.empty();
    }
    State here = state.with(stop.name, whole.end(), List.of());
    if (at == legs.size()) {
      return Stream.of(here.with(name, whole, List.of()));
    }
    Leg leg = legs.get(at);
    List<Walk> walks = walks(world, leg, whole, 0, here.taken).toList();
    return walks.stream()
        .filter(
            walk ->
                !shortest
                    || walks.stream()
                        .noneMatch(
                            other ->
                                other.end().equals(walk.end())
                                    && other.arcs.size() < walk.arcs.size()))
        .flatMap(
            walk -> {
              List<World.Arc> own = walk.arcs.subList(whole.arcs.size(), walk.arcs.size());
              return from(
                  world,
                  here.with(leg.name, leg.max == null ? own.get(0) : own, own),
                  walk,
                  at + 1);
            });
  }

  private static Stream<Walk> walks(
      World world, Leg leg, Walk walk, int steps, List<World.Arc> taken) {
    List<Walk> longer = new ArrayList<>();
    for (World.Arc arc :
        steps < (leg.max == null ? 1 : leg.max) ? world.arcs : List.<World.Arc>of()) {
      boolean allowed =
          (leg.types.isEmpty() || leg.types.contains(arc.type()))
              && (leg.w == null || leg.w.equals(arc.w()))
              && !taken.contains(arc)
              && !walk.arcs.contains(arc);
      int direction = arc.type().equals("S") ? 0 : leg.direction;
      if (allowed && direction >= 0 && arc.start().equals(walk.end())) {
        longer.add(walk.plus(arc, arc.end()));
      } else if (allowed && direction <= 0 && arc.end().equals(walk.end())) {
        longer.add(walk.plus(arc, arc.start()));
      }
    }
    return Stream.concat(
        steps >= leg.min ? Stream.of(walk) : Stream.empty(),
        longer.stream().flatMap(each -> walks(world, leg, each, steps + 1, taken)));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(stops.get(0).toString());
    for (int i = 0; i < legs.size(); i++) {
      text.append(legs.get(i)).append(stops.get(i + 1));
    }
    return (name == null ? "" : name + " = ")
        + (shortest ? "allShortestPaths(" + text + ")" : text);
  }
}
