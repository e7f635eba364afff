package dev.tuplegraph.graph.internal.query.plan;

import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.graph.internal.store.hop.HopName;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A step with its names resolved. */
public sealed interface BoundStep {
  /** The types that it can reach, not counting their subtypes. */
  List<TypeDef> targets();

  /** The step from where this one ends to where it starts. */
  BoundStep reversed();

  /** Its hops, in no order that matters. */
  List<Single> hops();

  /** The step as a plan shows it, with the constants of a run. */
  String describe(Inputs inputs);

  /** A node that must be among those to which {@code off} leads from the link that is crossed. */
  record Player(String role, Hop off, Function<Inputs, byte[]> key) {}

  /**
   * What a link must be like to be crossed, and what crossing it costs.
   *
   * @param mark the {@link Trail#id} of a hop that passes through no link, negated for the way back
   */
  record Links(
      @Nullable NodeTest test,
      List<Player> players,
      @Nullable Weight weight,
      int mark,
      Loops loops) {
    public static final Links ANY = new Links(null, List.of(), null, 0, Loops.AS_LISTED);

    Links reversed() {
      return mark == 0 ? this : new Links(test, players, weight, -mark, loops);
    }
  }

  /** A number that is read of the link in {@code link}. */
  record Weight(Variable link, Reference value) {}

  /** One hop, with tests of what it crosses and of the nodes at its two ends. */
  record Single(
      HopName name, Hop hop, Links links, @Nullable NodeTest source, @Nullable NodeTest target)
      implements BoundStep {
    public static Single plain(HopName name, Hop hop) {
      return new Single(name, hop, Links.ANY, null, null);
    }

    @Override
    public List<TypeDef> targets() {
      return hop.targets();
    }

    @Override
    public BoundStep reversed() {
      return new Single(name.reversed(), hop.reversed(), links.reversed(), target, source);
    }

    @Override
    public List<Single> hops() {
      return List.of(this);
    }

    @Override
    public String describe(Inputs inputs) {
      return name
          + links.players.stream()
              .map(player -> " with its " + player.role)
              .collect(Collectors.joining())
          + describe(" where ", links.test, inputs)
          + describe(" from ", source, inputs)
          + describe(" reaching ", target, inputs);
    }

    private static String describe(String word, @Nullable NodeTest test, Inputs inputs) {
      return test == null || test.criteria().isEmpty()
          ? ""
          : word + Criterion.describe(test.criteria(), inputs);
    }
  }

  /** One step and then another, or the walks of both. */
  record Pair(BoundStep first, boolean inSequence, BoundStep second) implements BoundStep {
    @Override
    public List<TypeDef> targets() {
      return inSequence
          ? second.targets()
          : Stream.concat(first.targets().stream(), second.targets().stream()).distinct().toList();
    }

    @Override
    public BoundStep reversed() {
      return inSequence
          ? new Pair(second.reversed(), true, first.reversed())
          : new Pair(first.reversed(), false, second.reversed());
    }

    @Override
    public List<Single> hops() {
      return Stream.concat(first.hops().stream(), second.hops().stream()).toList();
    }

    @Override
    public String describe(Inputs inputs) {
      return "("
          + first.describe(inputs)
          + (inSequence ? " then " : " or ")
          + second.describe(inputs)
          + ")";
    }
  }
}
