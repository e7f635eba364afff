package dev.tuplegraph.schema.internal.step;

import dev.tuplegraph.schema.Tables;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import dev.tuplegraph.schema.internal.json.JsonValues;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One step of a migration. Immutable. */
public sealed interface MigrationStep {
  /** What the step says. */
  Call call();

  /**
   * A step's name and arguments as plain JSON trees. Checksums are made from its text, so the text
   * of an existing step is part of the stored format.
   */
  record Call(String action, List<Object> arguments) {
    static Call of(String action, Object... arguments) {
      return new Call(action, List.of(arguments));
    }

    @Override
    public String toString() {
      return arguments.stream()
          .map(JsonValues::compact)
          .collect(Collectors.joining(", ", action + "(", ")"));
    }
  }

  /** Changes the schema. What that means for the data follows from comparing before and after. */
  record Edit(Call call, BiConsumer<SchemaDraft, Instant> edit, @Nullable Fill fill)
      implements MigrationStep {}

  /** Rewrites each row of a table; the formula gives a row of new values, or null. */
  record Transform(Call call, String table, Formula formula) implements MigrationStep {}

  /** Runs user code in one transaction. */
  record Code(Call call, Consumer<Tables> code) implements MigrationStep {}
}
