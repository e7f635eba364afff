package dev.tuplegraph.language.internal.procedure;

import dev.tuplegraph.language.internal.function.Aggregates;
import dev.tuplegraph.language.internal.function.Builtins;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.model.GraphModel;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All procedures, and those among them that describe the schema. */
public final class Procedures {
  private static final List<Procedure> ALL =
      Stream.concat(
              Stream.of(
                  listing("db.labels", "label", run -> run.model().labelNames()),
                  listing(
                      "db.relationshipTypes", "relationshipType", run -> run.model().typeNames()),
                  listing("db.propertyKeys", "propertyKey", Procedures::propertyKeys),
                  listing("db.functions", "name", run -> functionNames()),
                  new Procedure(
                      "db.procedures",
                      List.of(),
                      0,
                      List.of("name", "signature"),
                      (run, none) ->
                          all().stream()
                              .map(each -> List.of(each.name(), each.signature()))
                              .toList())),
              Algorithms.all().stream())
          .toList();

  /** The functions that the compiler itself knows, because they read the store or are lazy. */
  private static final List<String> COMPILED =
      List.of(
          "coalesce",
          "elementid",
          "endnode",
          "exists",
          "id",
          "keys",
          "labels",
          "properties",
          "startnode",
          "type");

  private Procedures() {}

  public static List<Procedure> all() {
    return ALL;
  }

  public static @Nullable Procedure find(String name) {
    return ALL.stream().filter(each -> each.name().equalsIgnoreCase(name)).findFirst().orElse(null);
  }

  /** The names of all functions and aggregates, in lower case. */
  public static List<String> functionNames() {
    return Stream.of(COMPILED, Builtins.names(), Aggregates.names())
        .flatMap(Collection::stream)
        .sorted()
        .toList();
  }

  private static List<String> propertyKeys(Execution run) {
    return run.model().propertyNames(run.view().catalog().types()).stream()
        .filter(name -> !name.equals(GraphModel.GROWN_KEY))
        .toList();
  }

  private static Procedure listing(
      String name, String output, Function<Execution, List<String>> names) {
    return new Procedure(
        name,
        List.of(),
        0,
        List.of(output),
        (run, none) -> names.apply(run).stream().sorted().map(List::of).toList());
  }
}
