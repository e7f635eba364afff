package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.graph.internal.link.GivenPlayers;
import dev.tuplegraph.graph.internal.link.LinkReader;
import dev.tuplegraph.graph.internal.link.LinkScan;
import dev.tuplegraph.graph.internal.link.LinkType;
import dev.tuplegraph.graph.internal.link.StoredLink;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.select.CompiledSelection;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.Selection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One run of a query in one transaction. */
final class LinkSearch {
  private static final int USUAL_BATCH = 64;
  private static final int MAX_BATCH = 1024;

  private final LinkReader reader;
  private final LinkSpec spec;
  private final LinkType type;
  private final Binding binding;
  private final LinkColumns columns;
  private final Compiler<Match> compiler;
  private final @Nullable Predicate<Match> filter;
  private final @Nullable Route route;

  LinkSearch(LinkReader reader, LinkSpec spec) {
    this.reader = reader;
    this.spec = spec;
    type = reader.type(spec.relation());
    binding =
        new Binding(
            type,
            new GivenPlayers(reader.rows().types(), type.def()).addAll(spec.players()).named());
    columns = new LinkColumns(reader, type.def());
    compiler = new Compiler<>(columns, reader.txn().now());
    filter = spec.where().isEmpty() ? null : compiler.predicate(spec.where());
    route = Routes.choose(binding, spec, compiler.now());
  }

  /** The matching relations in order, within the offset and the limit. */
  Iterator<StoredLink> links(boolean withColumns) {
    UnaryOperator<Iterator<Match>> arranging =
        CompiledSelection.arranging(remainingSelection(), compiler);
    return Iterators.map(arranging.apply(matches(withColumns)), Match::link);
  }

  /** The selected rows. */
  Iterator<Row> rows() {
    CompiledSelection<Match> selector = new CompiledSelection<>(remainingSelection(), compiler);
    return selector.run(matches(false));
  }

  String explain() {
    return type.def()
        + ": "
        + (route == null ? "full scan" : route.describe())
        + (filter == null ? "" : "\nfilter " + spec.where())
        + (remainingSelection().order().isEmpty() ? "" : "\nsort by " + spec.selection().order());
  }

  private Selection remainingSelection() {
    return route != null && route.isOrdered()
        ? spec.selection().withOrder(List.of())
        : spec.selection();
  }

  /** Every name must have been resolved by now, so that it is known what to read. */
  private Iterator<Match> matches(boolean withColumns) {
    int first = (int) Math.max(1, Math.min(spec.selection().end(), USUAL_BATCH));
    Iterator<Match> matches =
        route == null
            ? batches(LinkScan.of(reader.txn(), type, type.range()), first, links -> links)
            : batches(
                route.open(reader, first),
                first,
                parts ->
                    LinkReader.present(
                        reader.complete(type, parts, withColumns || columns.columnsNeeded())));
    return filter == null ? matches : Iterators.filter(matches, filter);
  }

  private <T> Iterator<Match> batches(
      Iterator<T> source, int first, Function<List<T>, List<StoredLink>> read) {
    int[] size = {first};
    return Iterators.flatten(
        () -> {
          List<T> batch = Iterators.take(source, size[0]);
          size[0] = Math.min(4 * size[0], MAX_BATCH);
          return batch.isEmpty() ? null : columns.matches(bound(read.apply(batch)));
        });
  }

  private List<StoredLink> bound(List<StoredLink> stored) {
    List<StoredLink> kept = new ArrayList<>(stored.size());
    for (StoredLink link : type.mayExpire() ? LinkReader.present(reader.visible(stored)) : stored) {
      StoredLink match = binding.match(link);
      if (match != null) {
        kept.add(match);
      }
    }
    return kept;
  }
}
