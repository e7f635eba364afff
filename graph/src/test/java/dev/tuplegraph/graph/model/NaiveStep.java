package dev.tuplegraph.graph.model;

import static dev.tuplegraph.graph.Step.both;
import static dev.tuplegraph.graph.Step.in;
import static dev.tuplegraph.graph.Step.off;
import static dev.tuplegraph.graph.Step.onto;
import static dev.tuplegraph.graph.Step.out;
import static dev.tuplegraph.graph.Step.via;
import static dev.tuplegraph.schema.Conditions.gt;
import static dev.tuplegraph.schema.Conditions.lt;

import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.model.NaiveGraph.Thing;
import dev.tuplegraph.schema.NodeRef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A random {@link Step} beside its meaning, which looks at every link for every node. */
record NaiveStep(Step step, Function<Thing, List<Walk>> walks) {
  /**
   * @param links the names of what it passed through
   * @param cost the sum of their numbers
   */
  record Walk(List<Thing> nodes, List<String> links, long cost) {
    static Walk at(Thing start) {
      return new Walk(List.of(start), List.of(), 0);
    }

    Thing end() {
      return nodes.get(nodes.size() - 1);
    }

    Walk then(Walk next) {
      return new Walk(
          Stream.concat(nodes.stream(), next.nodes.stream().skip(1)).toList(),
          Stream.concat(links.stream(), next.links.stream()).toList(),
          cost + next.cost);
    }

    boolean isSimple() {
      return nodes.stream().distinct().count() == nodes.size();
    }

    @Override
    public String toString() {
      return nodes.stream().map(Thing::name).toList() + " " + links;
    }
  }

  List<Walk> from(List<Walk> bases) {
    return bases.stream()
        .flatMap(base -> walks.apply(base.end()).stream().map(base::then))
        .toList();
  }

  /** With {@code weighable}, every hop passes through something with a number. */
  static NaiveStep random(NaiveGraph graph, Random random, boolean weighable) {
    NaiveStep first = new Hops(graph, random).any(weighable);
    return switch (random.nextInt(8)) {
      case 0, 1, 2 -> first.or(random(graph, random, weighable));
      case 3 -> first.then(new Hops(graph, random).any(weighable));
      case 4 -> first.reachingBelow(1 + random.nextInt(5));
      default -> first;
    };
  }

  private NaiveStep or(NaiveStep other) {
    return new NaiveStep(
        step.or(other.step),
        node ->
            Stream.concat(walks.apply(node).stream(), other.walks.apply(node).stream()).toList());
  }

  private NaiveStep then(NaiveStep next) {
    return new NaiveStep(step.then(next.step), node -> next.from(walks.apply(node)));
  }

  private NaiveStep reachingBelow(long bound) {
    return new NaiveStep(
        step.reaching(lt("n", bound)),
        node -> walks.apply(node).stream().filter(walk -> walk.end().n() < bound).toList());
  }

  private record Hops(NaiveGraph graph, Random random) {
    NaiveStep any(boolean weighable) {
      return switch (random.nextInt(weighable ? 12 : 22)) {
        case 0, 1 -> through(out("knows"), "knows", "from", "to");
        case 2 -> through(in("knows"), "knows", "to", "from");
        case 3, 4 -> through(both("knows"), "knows", "from", "to", "to", "from");
        case 5 -> through(out("friend"), "friend", "from", "to", "to", "from");
        case 6 -> through(via("meeting", "host", "attendee"), "meeting", "host", "attendee");
        case 7 ->
            through(via("meeting", "attendee", "attendee"), "meeting", "attendee", "attendee");
        case 8 -> through(via("meeting", "attendee", "place"), "meeting", "attendee", "place");
        case 9 -> through(both("member"), "member", "person", "club", "club", "person");
        case 10 -> through(via("member", "person", "club"), "member", "person", "club");
        case 11 -> through(both("note"), "note", "author", "about", "about", "author");
        case 12 -> toHolder(onto("meeting", "attendee"), "meeting", "attendee");
        case 13 -> toHolder(onto("knows", "from"), "knows", "from");
        case 14 -> toHolder(onto("friend", "to"), "friend", "from", "to");
        case 15 -> toHolder(in("person.chief"), "person", "chief");
        case 16 -> toHolder(in("vip.guide"), "person", "guide");
        case 17 -> toPlayer(out("person.chief"), "person", "chief");
        case 18 -> toPlayer(out("vip.guide"), "person", "guide");
        case 19 -> toPlayer(off("knows", "to"), "knows", "to");
        case 20 -> toPlayer(off("friend", "from"), "friend", "from", "to");
        default -> toPlayer(off("meeting", "attendee"), "meeting", "attendee");
      };
    }

    private NaiveStep through(Step plain, String type, String... rolePairs) {
      String role = rolePairs[0];
      List<NodeRef> people = graph.refs("person");
      long bound = random.nextInt(5);
      int kind = random.nextInt(8);
      if (kind == 0) {
        return through(plain.where(gt("n", bound)), type, link -> link.n() > bound, rolePairs);
      } else if (kind == 1 && !role.equals("attendee")) {
        Predicate<Thing> test =
            link ->
                link.of(role).stream().map(graph::get).anyMatch(p -> p != null && p.n() > bound);
        return through(plain.where(gt(role + ".n", bound)), type, test, rolePairs);
      } else if (kind == 2 && type.equals("meeting") && !people.isEmpty()) {
        NodeRef wanted = people.get(random.nextInt(people.size()));
        return through(
            plain.with("attendee", wanted),
            type,
            link -> link.of("attendee").contains(wanted),
            rolePairs);
      }
      return through(plain, type, link -> true, rolePairs);
    }

    private NaiveStep through(Step step, String type, Predicate<Thing> test, String[] rolePairs) {
      return new NaiveStep(
          step,
          node -> {
            List<Walk> walks = new ArrayList<>();
            for (Thing link : graph.all(type)) {
              for (int i = 0; i < rolePairs.length; i += 2) {
                boolean skipsSelf =
                    rolePairs[i].equals(rolePairs[i + 1]) || (type.equals("friend") && i > 0);
                if (test.test(link) && link.of(rolePairs[i]).contains(node.ref())) {
                  visible(link.of(rolePairs[i + 1]).stream())
                      .filter(end -> !(skipsSelf && end.equals(node)))
                      .forEach(
                          end ->
                              walks.add(
                                  new Walk(List.of(node, end), List.of(link.name()), link.n())));
                }
              }
            }
            return walks;
          });
    }

    private NaiveStep toHolder(Step step, String type, String... roles) {
      return new NaiveStep(
          step,
          node ->
              graph.all(type).stream()
                  .filter(holder -> players(holder, roles).anyMatch(node.ref()::equals))
                  .map(holder -> new Walk(List.of(node, holder), List.of(), 0))
                  .toList());
    }

    private NaiveStep toPlayer(Step step, String type, String... roles) {
      return new NaiveStep(
          step,
          node ->
              visible(players(node, roles).filter(player -> node.ref().type().equals(type)))
                  .map(player -> new Walk(List.of(node, player), List.of(), 0))
                  .toList());
    }

    private static Stream<NodeRef> players(Thing holder, String[] roles) {
      return Arrays.stream(roles).flatMap(role -> holder.of(role).stream()).distinct();
    }

    private Stream<Thing> visible(Stream<NodeRef> refs) {
      return refs.map(graph::get).filter(Objects::nonNull);
    }
  }
}
