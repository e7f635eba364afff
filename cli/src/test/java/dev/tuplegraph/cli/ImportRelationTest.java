package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ImportRelationTest extends CommandTestBase {
  @BeforeEach
  void tables() {
    schema(
        """
        {"tables": {
          "account": {"columns": {"tenant": "string", "id": "long"}, "primaryKey": ["tenant", "id"]},
          "person": {"columns": {"id": "long"}, "primaryKey": ["id"]},
          "author": {"subtypeOf": "person"},
          "bot": {"columns": {"id": "string"}, "primaryKey": ["id"]}},
         "relations": {
          "transfer": {"roles": {"payer": ["account"], "payee": ["account"], "by": ["person", "bot"]},
                       "columns": {"amount": "decimal(10,2)"}},
          "meeting": {"roles": {"guests": {"players": ["person"], "atMost": "many"},
                                "about": {"players": ["transfer"], "atLeast": 0}}}}}""");
    importRows("account", "tenant,id\na,7\na,8\nb,7\n").ok();
    importRows("person", "id\n1\n2\n").ok();
    importRows("author", "id\n3\n").ok();
    importRows("bot", "id\n1\n").ok();
  }

  private Run transfers(String rows) {
    return importLinks(
        "transfer", "payer.id,payer.tenant,Payee.Tenant,payee.id,by,by.~type,amount\n" + rows);
  }

  @Test
  void compositeKeysAndTypesNameThePlayers() {
    transfers("7,a,b,7,1,person,1.50\n7,a,a,8,1,bot,2\n7,b,a,8,3,author,\n").ok();
    assertThat(
            run("traverse", "account:{\"tenant\":\"a\",\"id\":7}", "--via", "transfer:payer:by")
                .lines())
        .containsExactlyInAnyOrder("{\"id\":1}", "{\"id\":\"1\"}");
    assertThat(
            run("traverse", "account:tenant=a,id=8", "--via", "transfer:payee:payer", "--count")
                .number())
        .isEqualTo(2);
    run("check").ok();
  }

  @Test
  void whatFindPrintsCanBeImported() {
    transfers("7,a,b,7,1,bot,1.50\n").ok();
    String line = run("find", "transfer").lines().get(0);
    assertThat(line)
        .isEqualTo(
            "{\"~id\":1,\"payer\":{\"~type\":\"account\",\"tenant\":\"a\",\"id\":7},"
                + "\"payee\":{\"~type\":\"account\",\"tenant\":\"b\",\"id\":7},\"by\":{\"~type\":\"bot\",\"id\":\"1\"},\"amount\":1.50}");
    assertThat(run("find", "transfer", "--select", "by,amount").lines())
        .containsExactly("{\"by\":{\"~type\":\"bot\",\"id\":\"1\"},\"amount\":1.50}");
    String again = line.replace("\"~id\":1", "\"~id\":2");
    importLinks("transfer", again).ok();
    assertThat(run("find", "transfer").lines()).containsExactly(line, again);
  }

  @Test
  void aRoleMayHaveSeveralPlayersOrNoneOrARelation() {
    transfers("7,a,b,7,1,person,1\n").ok();
    importLinks("meeting", "guests,about\n1;2;3,1\n2,\n").ok();
    assertThat(run("traverse", "person:2", "--via", "meeting:guests:about", "--count").number())
        .isEqualTo(1);
    assertThat(column(run("traverse", "person:1", "--via", "meeting:guests:guests"), "id"))
        .contains("2", "3");
  }

  @Test
  void eachKindOfBadPlayerIsNamedAndNothingIsStored() {
    String good = "7,a,b,7,1,person,1\n";
    transfers(good + "9,a,b,7,1,person,1\n").refused("line 3", "payer", "9");
    transfers(good + "7,a,b,7,1,account,1\n")
        .refused("line 3", "'by'", "cannot be played", "account");
    transfers(good + "7,a,b,7,1,,1\n").refused("line 3", "by.~type");
    transfers(good + "7,,b,7,1,person,1\n").refused("line 3", "payer", "tenant");
    transfers(good + ",,b,7,1,person,1\n").refused("line 3", "'payer' needs a player");
    assertThat(count("transfer")).isZero();
  }

  @Test
  void anUnknownOrAbsentRoleIsNamed() {
    importLinks("meeting", "guest\n1\n").refused("guest", "did you mean 'guests'");
    importLinks("meeting", "about\n1\n").refused("no column holds the role 'guests'");
    importLinks("meetin", "guests\n1\n").refused("did you mean 'meeting'");
    importLinks("person", "id\n5\n").refused("--table");
  }

  @Test
  void theIdIsQueriedByTheNameThatIsPrinted() {
    transfers("7,a,b,7,1,person,1\n7,a,a,8,1,bot,2\n7,b,a,8,1,bot,3\n").ok();
    assertThat(
            run(
                    "find",
                    "transfer",
                    "--where",
                    "{\"~id\":{\"gt\":1}}",
                    "--order",
                    "~id:desc",
                    "--select",
                    "~id,payee.id,amount")
                .lines())
        .containsExactly(
            "{\"~id\":3,\"payee.id\":8,\"amount\":3.00}",
            "{\"~id\":2,\"payee.id\":8,\"amount\":2.00}");
  }
}
