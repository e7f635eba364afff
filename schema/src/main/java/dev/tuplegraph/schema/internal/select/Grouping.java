package dev.tuplegraph.schema.internal.select;

import dev.tuplegraph.schema.internal.expr.Columns;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Folds rows into groups, and says what names and aggregates mean for a group. Compiling an
 * aggregate against it adds that aggregate to those that {@link #fold} computes.
 */
final class Grouping<R> implements Columns<Grouping.Group> {
  private final Compiler<R> rows;
  private final List<Term> written;
  private final List<Term> terms = new ArrayList<>();
  private final Tuple<R> keys;
  private final List<Term> aggregates = new ArrayList<>();
  private final List<Aggregator<R>> aggregators = new ArrayList<>();

  /** The values of the grouping keys, and the state of each aggregate. */
  record Group(@Nullable Object[] keys, Accumulator[] states) {}

  Grouping(Selection selection, Compiler<R> rows) {
    this.rows = rows;
    written = selection.groupBy();
    for (Term key : written) {
      Term aliased = key instanceof Term.Name name ? selection.aliased(name.name()) : null;
      terms.add(aliased != null ? aliased : key.bare());
    }
    keys = new Tuple<>(terms, rows);
  }

  /** An order by the grouping keys, so that results do not depend on how rows were found. */
  List<SortKey> naturalOrder() {
    List<SortKey> order = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      if (keys.type(i).keyForm().isPresent()) {
        order.add(new SortKey(terms.get(i), false, true));
      }
    }
    return order;
  }

  @Override
  public @Nullable Field<Group> precomputed(Term term) {
    int key = terms.indexOf(term);
    if (key >= 0) {
      return key(key);
    }
    if (!(term instanceof Term.Aggregate aggregate)) {
      return null;
    }
    if (!aggregates.contains(term)) {
      aggregators.add(Aggregator.of(aggregate, rows));
      aggregates.add(term);
    }
    int slot = aggregates.indexOf(term);
    return new Field<>(aggregators.get(slot).type(), group -> group.states[slot].result());
  }

  @Override
  public Field<Group> field(String name) {
    for (int i = 0; i < written.size(); i++) {
      if (written.get(i).label().equals(name)) {
        return key(i);
      }
    }
    // An unknown name gets the source's own error.
    rows.columns().field(name);
    throw rows.refuse(name, "rows are grouped; add it to groupBy or put it in an aggregate");
  }

  @Override
  public String describe() {
    return "the groups of " + rows.columns().describe();
  }

  /** With no grouping key there is exactly one group, even without rows. */
  Iterator<Group> fold(Iterator<R> source) {
    Map<Object, Group> groups = new LinkedHashMap<>();
    Group whole = terms.isEmpty() ? start(new Object[0]) : null;
    while (source.hasNext()) {
      R row = source.next();
      Group group =
          whole != null
              ? whole
              : groups.computeIfAbsent(keys.identity(row), absent -> start(keys.read(row)));
      for (int i = 0; i < group.states.length; i++) {
        Object value = aggregators.get(i).input().read(row);
        if (value != null) {
          group.states[i].add(value);
        }
      }
    }
    return (whole != null ? List.of(whole) : groups.values()).iterator();
  }

  private Field<Group> key(int index) {
    return new Field<>(keys.type(index), group -> group.keys[index]);
  }

  private Group start(@Nullable Object[] values) {
    Accumulator[] states = new Accumulator[aggregators.size()];
    Arrays.setAll(states, i -> aggregators.get(i).start().get());
    return new Group(values, states);
  }
}
