package dev.tuplegraph.cli.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.cli.internal.output.JsonText;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.schema.Types;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellReaderTest {
  private static Object read(String type, String cell) {
    return new CellReader(Types.parse(type), Conventions.PLAIN, false).read(cell);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          long           | ` 42 `                          | 42
          long           | 12.0                            | 12
          long           | 1.2E+03                         | 1200
          long           | 1,234,567                       | 1234567
          long           | -9223372036854775808            | -9223372036854775808
          decimal(10,2)  | 1,234.5                         | 1234.50
          decimal(10,2)  | 1.234,5                         | 1234.50
          decimal(10,2)  | 1 234,5                         | 1234.50
          decimal(10,2)  | 1'234.50                        | 1234.50
          decimal(10,2)  | −0,99                           | -0.99
          double         | 0,125                           | 0.125
          double         | 1.234                           | 1.234
          double         | .5                              | 0.5
          double         | -inf                            | -Infinity
          boolean        | TRUE                            | true
          boolean        | n                               | false
          boolean        | 1                               | true
          date           | 2021/3/4                        | 2021-03-04
          date           | 20210304                        | 2021-03-04
          date           | 04.03.2021                      | 2021-03-04
          date           | 31/01/2024                      | 2024-01-31
          date           | 1/31/2024                       | 2024-01-31
          date           | 5/5/2024                        | 2024-05-05
          date           | 4-Mar-2021                      | 2021-03-04
          date           | March 4th, 2021                 | 2021-03-04
          date           | 2021-03-04 00:00:00             | 2021-03-04
          datetime       | 2021-03-04                      | 2021-03-04T00:00:00Z
          datetime       | 2021-03-04 10:20:30.5           | 2021-03-04T10:20:30.500Z
          datetime       | 2021-03-04T10:20+02:00          | 2021-03-04T08:20:00Z
          datetime       | 1/31/2024 12:05 AM              | 2024-01-31T00:05:00Z
          datetime       | Thu, 4 Mar 2021 10:20:30 GMT    | 2021-03-04T10:20:30Z
          time           | 1:05 pm                         | 13:05:00
          array(int)     | 1;2                             | [1,2]
          array(string)  | a\\;b;c                         | ["a;b","c"]
          array(string)  | ["a","b"]                       | ["a","b"]
          json           | {"a":1.50}                      | {"a":1.50}
          bytes          | {"bytes":"00ff"}                | {"bytes":"00ff"}
          string         | ` 007 `                         | ` 007 `
          """)
  void usualSpellingsAreRead(String type, String cell, String expected) {
    assertThat(JsonText.cell(read(type, cell))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          long          | 1.5              | whole number
          int           | 3000000000       | whole number
          double        | 12 kg            | not a number
          double        | 1,23,4           | not a number
          double        | 1e999999999      | not a number
          decimal(10,2) | 0.125            | decimal places
          double        | 1,234            | --decimal
          boolean       | maybe            | not a boolean
          date          | 03/04/2021       | --date-order
          date          | 31/12/99         | --years-from
          date          | 2021-02-30       | not a day
          date          | 44259            | spreadsheet
          date          | 2021-03-04 10:00 | time of day
          """)
  void whatCannotBeReadSurelyIsRefused(String type, String cell, String message) {
    assertThatThrownBy(() -> read(type, cell))
        .isInstanceOf(TupleGraphException.class)
        .hasMessageContaining(message);
  }
}
