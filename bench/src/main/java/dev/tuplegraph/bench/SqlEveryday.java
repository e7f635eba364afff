package dev.tuplegraph.bench;

import java.sql.ResultSet;
import java.sql.SQLException;

/** The everyday queries in SQL. */
final class SqlEveryday implements Everyday {
  private final Statements sql;

  SqlEveryday(Statements sql) {
    this.sql = sql;
  }

  @Override
  public long knownBySince(int person, int year) throws SQLException {
    return sql.people(
        "select p.* from knows k join person p on p.id = k.src where k.dst = ? and k.since >= ?",
        sql.key(person),
        year);
  }

  @Override
  public long hop2BothWays(int start) throws SQLException {
    return sql.number(
        """
        with near (id) as (
          select dst from knows where src = ?1 union select src from knows where dst = ?1)
        select count(distinct id) from (
          select dst as id from knows where src in near
          union all select src from knows where dst in near)""",
        sql.key(start));
  }

  @Override
  public long risingWalks(int start) throws SQLException {
    return sql.number(
        """
        select count(*) from knows a join knows b on b.src = a.dst
        where a.src = ? and a.since < b.since""",
        sql.key(start));
  }

  @Override
  public long topByDegree() throws SQLException {
    return sql.ranking("select count(*) n, src from knows group by src order by n desc limit 10");
  }

  @Override
  public long named(String name) throws SQLException {
    return sql.people("select * from person where name = ?", name);
  }

  @Override
  public long countAged(int least, int greatest) throws SQLException {
    return sql.number("select count(*) from person where age between ? and ?", least, greatest);
  }

  @Override
  public long ageSpread() throws SQLException {
    return sql.sum(
        row -> Digests.spread(row.getInt(1), row.getInt(2), row.getDouble(3)),
        "select min(age), max(age), avg(age) from person");
  }

  @Override
  public long cities() throws SQLException {
    return sql.sum(row -> row.getString(1).hashCode(), "select distinct city from person");
  }

  @Override
  public long firstByName() throws SQLException {
    return sql.peopleInOrder("select * from person order by name limit 10");
  }

  @Override
  public long countBuyers(int seller) throws SQLException {
    return sql.number("select count(distinct buyer) from sale where seller = ?", sql.key(seller));
  }

  @Override
  public long salesByCity(int seller) throws SQLException {
    return sql.groups(
        """
        select p.city, count(*) from sale s join person p on p.id = s.buyer
        where s.seller = ? group by p.city""",
        sql.key(seller));
  }

  @Override
  public long postsOf(int author) throws SQLException {
    return sql.sum(
        row -> post(row, 1), "select id, title, likes from post where author = ?", sql.key(author));
  }

  @Override
  public long postsWithAuthors(long first, long last) throws SQLException {
    return sql.sum(
        row -> sql.person(row).digest() * post(row, 7),
        """
        select p.*, t.id, t.title, t.likes from post t join person p on p.id = t.author
        where t.id between ? and ?""",
        first,
        last);
  }

  @Override
  public long countPostsFrom(String city) throws SQLException {
    return sql.number(
        "select count(*) from post t join person p on p.id = t.author where p.city = ?", city);
  }

  @Override
  public long countLikedAuthors(String city, int likes) throws SQLException {
    return sql.number(
        """
        select count(*) from person p
        where city = ? and exists (select 1 from post where author = p.id and likes >= ?)""",
        city,
        likes);
  }

  @Override
  public long postCounts(long least, long greatest) throws SQLException {
    return sql.groups(
        """
        select name, (select count(*) from post where author = p.id) from person p
        where score between ? and ?""",
        least,
        greatest);
  }

  @Override
  public long likesByCity() throws SQLException {
    return sql.groups(
        "select p.city, sum(t.likes) from post t join person p on p.id = t.author group by p.city");
  }

  private static long post(ResultSet row, int first) throws SQLException {
    return Digests.post(row.getLong(first), row.getString(first + 1), row.getInt(first + 2));
  }
}
