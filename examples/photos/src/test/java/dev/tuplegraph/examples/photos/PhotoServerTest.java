package dev.tuplegraph.examples.photos;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class PhotoServerTest {
  private static final String SHA256_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();

  @TempDir Path dir;
  private PhotoServer server;

  @BeforeEach
  void start() throws Exception {
    server = new PhotoServer(dir.resolve("store"), 0);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void anImageGetsAChecksumThatOutlivesNewMetadataAndARestart() throws Exception {
    assertThat(status("PUT", "/photos/pier", "title=Pier&tags=sea")).isEqualTo(201);
    assertThat(status("PUT", "/photos/pier/image", "abc")).isEqualTo(202);
    while (!get("/photos/pier").contains(SHA256_OF_ABC)) {
      Thread.sleep(20);
    }
    assertThat(status("PUT", "/photos/pier", "title=On+the%09pier&takenOn=2026-07-04&tags=a,b"))
        .isEqualTo(200);
    stop();
    start();
    assertThat(get("/photos/pier"))
        .isEqualTo("pier\tOn the%09pier\t2026-07-04\ta,b\t" + SHA256_OF_ABC + "\n");
    assertThat(get("/photos?tag=sea")).isEmpty();
  }

  @Test
  void photosWithATagComeInPages() throws Exception {
    for (String name : List.of("a", "b", "c", "d")) {
      status("PUT", "/photos/" + name, "title=T&tags=" + (name.equals("b") ? "hill" : "sea"));
    }
    HttpResponse<String> first = send("GET", "/photos?tag=sea&size=2", "");
    assertThat(first.body()).isEqualTo("a\tT\t\tsea\t\nc\tT\t\tsea\t\n");
    String cursor = first.headers().firstValue("Next-Cursor").orElseThrow();
    HttpResponse<String> last = send("GET", "/photos?tag=sea&size=2&after=" + cursor, "");
    assertThat(last.body()).isEqualTo("d\tT\t\tsea\t\n");
    assertThat(last.headers().firstValue("Next-Cursor")).isEmpty();
    assertThat(get("/photos").lines()).hasSize(4);
  }

  @Test
  void companionsComeFromSightingsAndGoWithThePhoto() throws Exception {
    for (String photo : List.of("pier", "park")) {
      status("PUT", "/photos/" + photo, "title=T");
      for (String person : List.of("Ada", "Eve")) {
        status("POST", "/photos/" + photo + "/people", "place=Hove&person=" + person);
      }
    }
    assertThat(status("POST", "/photos/pier/people", "person=Bob&place=Hove")).isEqualTo(201);
    assertThat(status("POST", "/photos/pier/people", "person=Bob&place=Hove")).isEqualTo(200);
    assertThat(get("/people/Ada/companions")).isEqualTo("Eve\t2\nBob\t1\n");
    assertThat(status("DELETE", "/photos/pier", "")).isEqualTo(200);
    assertThat(get("/people/Ada/companions")).isEqualTo("Eve\t1\n");
  }

  @Test
  void badRequestsAreRefusedAndStoreNothing() throws Exception {
    assertThat(status("PUT", "/photos/x", "tags=sea")).isEqualTo(400);
    assertThat(status("PUT", "/photos/x", "title=T&takenOn=soon")).isEqualTo(400);
    assertThat(status("PUT", "/photos/x", "title=T&tags=" + "t".repeat(9000))).isEqualTo(400);
    assertThat(status("GET", "/photos?after=nonsense", "")).isEqualTo(400);
    assertThat(status("PUT", "/photos/x/image", "abc")).isEqualTo(404);
    assertThat(status("DELETE", "/photos/x", "")).isEqualTo(404);
    assertThat(status("POST", "/photos/x/people", "person=Ada&place=Hove")).isEqualTo(409);
    stop();
    try (TupleGraph db = TupleGraph.open(dir.resolve("store"))) {
      assertThat(db.table("photo").count() + db.table("person").count()).isZero();
    }
    start();
  }

  @Test
  void aStoreOfTheFirstVersionIsMigrated() throws Exception {
    Schema first =
        Schema.builder()
            .table(
                "photo",
                t ->
                    t.column("name", Types.STRING)
                        .column("caption", Types.STRING)
                        .column("takenOn", Types.STRING)
                        .column("tags", Types.array(Types.STRING))
                        .primaryKey("name"))
            .build();
    try (TupleGraph db = TupleGraph.open(dir.resolve("old"), first)) {
      db.table("photo")
          .insert(
              Row.of(
                  "name",
                  "pier",
                  "caption",
                  "Pier",
                  "takenOn",
                  "2019-05-01",
                  "tags",
                  List.of("sea")));
    }
    stop();
    server = new PhotoServer(dir.resolve("old"), 0);
    assertThat(get("/photos?tag=sea")).isEqualTo("pier\tPier\t2019-05-01\tsea\t\n");
  }

  private String get(String path) throws Exception {
    HttpResponse<String> response = send("GET", path, "");
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response.body();
  }

  private int status(String method, String path, String body) throws Exception {
    return send(method, path, body).statusCode();
  }

  private HttpResponse<String> send(String method, String path, String body) throws Exception {
    InetSocketAddress address = server.address();
    URI root =
        new URI(
            "http",
            null,
            address.getAddress().getHostAddress(),
            address.getPort(),
            "/",
            null,
            null);
    return CLIENT.send(
        HttpRequest.newBuilder(root.resolve(path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
