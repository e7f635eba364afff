package dev.tuplegraph.bench;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** The workloads in SQL, on prepared statements, each in its own transaction. */
final class SqlSession implements Session {
  private static final List<String> REACH =
      List.of(
          "select count(distinct dst) from knows where src = ?",
          "select count(distinct b.dst) from knows a join knows b on b.src = a.dst where a.src = ?",
          """
          select count(distinct c.dst)
          from (select distinct b.dst from knows a join knows b on b.src = a.dst where a.src = ?) two
          join knows c on c.src = two.dst""");

  private final Statements sql;

  SqlSession(Statements sql) {
    this.sql = sql;
  }

  @Override
  public long get(long id) throws SQLException {
    return sql.people("select * from person where id = ?", sql.key(id));
  }

  @Override
  public long getByEmail(String email) throws SQLException {
    return sql.people("select * from person where email = ?", email);
  }

  @Override
  public long scoreRange(long least, long greatest) throws SQLException {
    return sql.people("select * from person where score between ? and ?", least, greatest);
  }

  @Override
  public long neighbourRows(int start) throws SQLException {
    return sql.people(
        "select p.* from knows k join person p on p.id = k.dst where k.src = ?", sql.key(start));
  }

  @Override
  public long reach(int start, int hops) throws SQLException {
    return sql.number(REACH.get(hops - 1), sql.key(start));
  }

  @Override
  public long hop2InTransaction(int start) throws Exception {
    return sql.inTransaction(() -> reach(start, 2));
  }

  @Override
  public long hop2Since(int start, int year) throws SQLException {
    return sql.number(
        """
        select count(distinct b.dst) from knows a join knows b on b.src = a.dst
        where a.src = ? and a.since >= ? and b.since >= ?""",
        sql.key(start),
        year,
        year);
  }

  @Override
  public long hop2Best(int start, int leastAge) throws SQLException {
    return sql.peopleInOrder(
        """
        select * from person
        where id in (select b.dst from knows a join knows b on b.src = a.dst where a.src = ?)
        and age >= ? order by score desc limit 10""",
        sql.key(start),
        leastAge);
  }

  /** A recursive query cannot search from both ends, so the search is driven from Java. */
  @Override
  public long distance(int start, int end) throws Exception {
    return sql.inTransaction(
        () ->
            Walks.distance(
                sql.neighbours("select dst from knows where src = ?"),
                sql.neighbours("select src from knows where dst = ?"),
                start,
                end));
  }

  @Override
  public long inDegree(int person) throws SQLException {
    return sql.number("select count(src) from knows where dst = ?", sql.key(person));
  }

  @Override
  public long triangles(int start) throws SQLException {
    Object key = sql.key(start);
    return sql.number(
        """
        select count(*) from knows a
        join knows b on b.src = a.dst join knows c on c.src = b.dst
        where a.src = ? and c.dst = ?""",
        key,
        key);
  }

  @Override
  public long latestEdges(int from) throws SQLException {
    return sql.ranking(
        "select since, dst from knows where src = ? order by since desc limit 10", sql.key(from));
  }

  @Override
  public boolean edgeExists(int from, int to) throws SQLException {
    String query = "select 1 from knows where src = ? and dst = ? limit 1";
    return sql.number(query, sql.key(from), sql.key(to)) == 1;
  }

  @Override
  public long countPeople() throws SQLException {
    return sql.number("select count(*) from person");
  }

  @Override
  public long agesByCity() throws SQLException {
    return sql.groups("select city, sum(age) from person group by city");
  }

  @Override
  public long countEdgesSince(int year) throws SQLException {
    return sql.number("select count(*) from knows where since >= ?", year);
  }

  @Override
  public long walksFromCity(String city) throws SQLException {
    return sql.number(
        """
        select count(*) from person p join knows a on a.src = p.id join knows b on b.src = a.dst
        where p.city = ?""",
        city);
  }

  @Override
  public long itemsSold(int buyer, int seller) throws SQLException {
    return sql.sum(
        row -> sql.key(row, 1).hashCode(),
        "select item from sale where buyer = ? and seller = ?",
        sql.key(buyer),
        sql.key(seller));
  }

  @Override
  public Everyday everyday() {
    return new SqlEveryday(sql);
  }

  @Override
  public void insert(Person person) throws SQLException {
    insertion(person).executeUpdate();
  }

  @Override
  public void link(int from, int to, int since) throws SQLException {
    linking(from, to, since).executeUpdate();
  }

  PreparedStatement insertion(Person p) throws SQLException {
    return sql.bind(
        "insert into person values (?, ?, ?, ?, ?, ?)",
        p.key(),
        p.email(),
        p.name(),
        p.score(),
        p.city(),
        p.age());
  }

  PreparedStatement linking(int from, int to, int since) throws SQLException {
    return sql.bind(
        "insert into knows (src, dst, since) values (?, ?, ?)", sql.key(from), sql.key(to), since);
  }
}
