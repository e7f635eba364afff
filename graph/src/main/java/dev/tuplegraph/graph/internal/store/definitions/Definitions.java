package dev.tuplegraph.graph.internal.store.definitions;

import dev.tuplegraph.core.CorruptionException;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.core.internal.store.ManagedPrefixes;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.core.internal.value.Kind;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.draft.RelationDraft;
import dev.tuplegraph.schema.internal.draft.RoleDraft;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import dev.tuplegraph.schema.internal.draft.TableDraft;
import dev.tuplegraph.schema.internal.draft.TypeDraft;
import dev.tuplegraph.schema.internal.json.Json;
import dev.tuplegraph.schema.internal.json.JsonObject;
import dev.tuplegraph.schema.internal.json.SchemaReader;
import dev.tuplegraph.schema.internal.json.SchemaWriter;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;

/** Stores and loads the definitions of tables and relations, and claims their key prefixes. */
public final class Definitions {
  /** Rewritten by every change of schema and read by every transaction, so that they conflict. */
  static final byte[] VERSION = SchemaRecords.key("VERSION");

  private static final String TABLES = "NODE_TYPE";
  private static final String RELATIONS = "RELATION_TYPE";
  private static final List<String> SECTIONS =
      List.of(TABLES, RELATIONS, "RELATION_ROLES", "ROLE_PLAYERS");

  private Definitions() {}

  /** The key that exists while a step of a migration runs in batches. */
  public static byte[] jobProgress() {
    return SchemaRecords.key("JOB", "PROGRESS");
  }

  /** Whether a step is under way, so that the schema may hold rules not yet tried on old rows. */
  public static boolean isChanging(Txn txn) {
    return txn.data().get(jobProgress()) != null;
  }

  /** Whether this transaction has changed the schema. */
  public static boolean isChangedBy(Txn txn) {
    return txn.data().wrote(VERSION);
  }

  /** Whether a key is the one that every change of schema writes. */
  public static boolean isVersion(byte[] key) {
    return Arrays.equals(key, VERSION);
  }

  /** What tells the schema that a transaction sees from any other, of any store. */
  public static byte[] identity(Txn txn) {
    return Objects.requireNonNullElse(txn.data().get(VERSION), new byte[0]);
  }

  /** The first key parts that a completed schema's tables, relations and indexes use. */
  public static Set<String> prefixes(SchemaDraft schema) {
    Set<String> prefixes = new TreeSet<>();
    for (TypeDraft type : schema.types) {
      prefixes.add(type.storedName);
      type.indexes.forEach(index -> prefixes.add(index.storedName));
    }
    prefixes.remove("");
    return prefixes;
  }

  /**
   * Replaces {@code old} by {@code next}, and deletes the keys under prefixes that only it used.
   */
  static void write(Txn txn, Catalog old, Catalog next) {
    SchemaDraft schema = next.draft();
    StoredIds.check(schema);
    Set<String> had = prefixes(old.draft());
    Set<String> has = prefixes(schema);
    claim(txn, Layout.RESERVED);
    claim(txn, has.stream().filter(prefix -> !had.contains(prefix)).toList());
    release(txn, had.stream().filter(prefix -> !has.contains(prefix)).toList());
    Map<ByteKey, Object> records = records(schema);
    for (String section : SECTIONS) {
      for (KeyValue entry : SchemaRecords.section(txn, section)) {
        if (!records.containsKey(new ByteKey(entry.key()))) {
          txn.data().delete(entry.key());
        }
      }
    }
    records.forEach((key, tree) -> SchemaRecords.put(txn, key.bytes(), tree));
    // The token tells this schema from one of the same version whose transaction did not commit.
    JsonObject version =
        new JsonObject()
            .put("version", next.version())
            .put("lastTypeId", schema.lastTypeId)
            .put("token", UUID.randomUUID().toString());
    SchemaRecords.put(txn, VERSION, version.toMap());
  }

  /** Keeps plain entries out of these prefixes, and refuses one that already holds some. */
  public static void claim(Txn txn, Collection<String> prefixes) {
    try {
      prefixes.forEach(prefix -> ManagedPrefixes.claim(txn, prefix));
    } catch (InvalidInputException e) {
      throw new SchemaException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Deletes everything under these prefixes, and frees them for plain entries. */
  public static void release(Txn txn, Collection<String> prefixes) {
    for (String prefix : prefixes) {
      txn.data().clear(Layout.range(prefix));
      ManagedPrefixes.release(txn, prefix);
    }
  }

  private static Map<ByteKey, Object> records(SchemaDraft schema) {
    Map<ByteKey, Object> records = new LinkedHashMap<>();
    for (TableDraft table : schema.tables()) {
      records.put(new ByteKey(Layout.nodeType(table.name)), SchemaWriter.STORED.table(table));
    }
    for (RelationDraft declared : schema.relations()) {
      RelationDraft relation = declared.copy();
      records.put(new ByteKey(Layout.relationRoles(relation.name)), relation.roleNames());
      for (RoleDraft role : relation.roles) {
        records.put(
            new ByteKey(Layout.rolePlayers(relation.name, role.name)), List.copyOf(role.players));
        role.players.clear();
      }
      records.put(
          new ByteKey(SchemaRecords.key(RELATIONS, relation.name)),
          SchemaWriter.STORED.relation(relation));
    }
    return records;
  }

  /** The stored schema, which is empty and of version 0 if none was ever stored. */
  static Catalog read(Txn txn, SchemaReader reader) {
    Json version = SchemaRecords.get(txn, VERSION);
    SchemaDraft schema = new SchemaDraft();
    if (!version.isPresent()) {
      return Catalog.compile(schema, 0);
    }
    try {
      for (KeyValue entry : SchemaRecords.section(txn, TABLES)) {
        schema.add(
            reader.table(
                SchemaRecords.name(entry), SchemaRecords.decode(entry.key(), entry.value())));
      }
      for (KeyValue entry : SchemaRecords.section(txn, RELATIONS)) {
        schema.add(readRelation(txn, reader, entry));
      }
      schema.types.sort(Comparator.comparingInt(type -> type.id));
      schema.lastTypeId = version.get("lastTypeId").count(0);
      StoredIds.check(schema);
      return Catalog.compile(schema, version.get("version").whole(0));
    } catch (SchemaException e) {
      throw new CorruptionException("The stored schema cannot be read: " + e.getMessage(), e);
    }
  }

  private static RelationDraft readRelation(Txn txn, SchemaReader reader, KeyValue entry) {
    RelationDraft relation =
        reader.relation(
            SchemaRecords.name(entry), SchemaRecords.decode(entry.key(), entry.value()));
    List<RoleDraft> roles =
        SchemaRecords.get(txn, Layout.relationRoles(relation.name)).required().names().stream()
            .map(relation::role)
            .toList();
    relation.roles.clear();
    relation.roles.addAll(roles);
    for (RoleDraft role : roles) {
      role.players.addAll(
          SchemaRecords.get(txn, Layout.rolePlayers(relation.name, role.name)).required().names());
    }
    return relation;
  }

  /** Makes every write transaction that is under way start again, as a change of schema does. */
  public static void restartWriters(Txn txn) {
    byte[] version = Objects.requireNonNull(txn.data().get(VERSION));
    txn.data().put(VERSION, Values.of(Kind.CBOR, Values.payload(version)));
  }
}
