package dev.tuplegraph.cli.internal.cell;

import dev.tuplegraph.cli.internal.input.ReadOptions.DateOrder;
import dev.tuplegraph.cli.internal.input.ReadOptions.DecimalMark;
import dev.tuplegraph.cli.internal.input.RowFile;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What one pass over a file found in each column. */
public final class Survey {
  private final Map<String, ColumnSurvey> columns = new LinkedHashMap<>();
  private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
  private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);

  private Survey() {}

  static Survey empty() {
    return new Survey();
  }

  public static Survey of(RowFile file) {
    Survey survey = new Survey();
    file.header().forEach(survey::add);
    file.forEach(
        row -> {
          for (int i = 0; row.problem() == null && i < row.names().size(); i++) {
            survey.add(row.names().get(i)).see(row.values().get(i), row.line(), file.typed());
          }
        });
    survey.columns.remove("");
    for (ColumnSurvey column : survey.columns.values()) {
      survey.marks.addAll(column.isNumeric() ? column.marks : Set.of());
      survey.orders.addAll(column.orders);
    }
    return survey;
  }

  private ColumnSurvey add(String name) {
    return columns.computeIfAbsent(name, unused -> new ColumnSurvey());
  }

  /** The columns in the order in which they first occur. */
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  public ColumnSurvey column(String name) {
    ColumnSurvey column = columns.get(name);
    return column != null ? column : new ColumnSurvey();
  }

  /** The decimal marks that the file's columns of numbers prove. */
  Set<DecimalMark> marks() {
    return marks;
  }

  /** The orders that the file's dates prove. */
  Set<DateOrder> orders() {
    return orders;
  }
}
