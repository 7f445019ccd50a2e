package dev.sfpc.render.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.regex.Pattern;

/** A headless Chromium, driven through chromedriver on loopback. It can look up no host. */
final class Chromium implements AutoCloseable {
  static final String TAB = "\ue004";
  static final String ENTER = "\ue007";
  static final String ESCAPE = "\ue00c";
  static final String END = "\ue010";
  static final String LEFT = "\ue012";
  static final String RIGHT = "\ue014";
  static final String DOWN = "\ue015";

  private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)\\.");
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private String session;

  Chromium() throws IOException {
    driver = new ProcessBuilder("chromedriver", "--port=0").redirectErrorStream(true).start();
    try {
      Scanner output = new Scanner(driver.getInputStream(), StandardCharsets.UTF_8);
      assertThat(output.findWithinHorizon(STARTED, 0)).as("chromedriver starts").isNotNull();
      session = "http://127.0.0.1:" + output.match().group(1) + "/session";
      Map<String, Object> wanted =
          Map.of(
              "goog:chromeOptions", Map.of("args", arguments()),
              "goog:loggingPrefs", Map.of("browser", "ALL"));
      session +=
          "/"
              + post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                  .get("sessionId")
                  .asText();
    } catch (RuntimeException | AssertionError e) {
      endProcesses();
      throw e;
    }
  }

  private static List<String> arguments() {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-first-run",
                "--host-resolver-rules=MAP * ~NOTFOUND"));
    if (System.getProperty("user.name").equals("root")) {
      arguments.add("--no-sandbox"); // Chromium does not start as root without it.
    }
    return arguments;
  }

  void open(Path page) {
    post("/url", Map.of("url", page.toUri().toString()));
  }

  void resize(int width, int height) {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Sets the user's preference, {@code light} or {@code dark}. */
  void prefer(String scheme) {
    devTools(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  /** The value of an expression in the page, once two frames have been drawn. */
  JsonNode evaluate(String expression) {
    String script =
        "requestAnimationFrame(() => requestAnimationFrame(() => arguments[0]("
            + expression
            + ")))";
    return post("/execute/async", Map.of("script", script, "args", List.of()));
  }

  String text(String selector) {
    return evaluate("document.querySelector('" + selector + "').innerText").asText();
  }

  /** Presses a key for each character, wherever the focus is. */
  void press(String keys) {
    List<Object> strokes = new ArrayList<>();
    for (String key : keys.split("")) {
      strokes.add(Map.of("type", "keyDown", "value", key));
      strokes.add(Map.of("type", "keyUp", "value", key));
    }
    act("key", strokes);
  }

  void click(int x, int y) {
    act(
        "pointer",
        List.of(
            Map.of("type", "pointerMove", "x", x, "y", y),
            Map.of("type", "pointerDown", "button", 0),
            Map.of("type", "pointerUp", "button", 0)));
  }

  /** What the page has logged since the last call: its errors, and what its policy refused. */
  List<String> log() {
    return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  byte[] screenshot() {
    return Base64.getDecoder().decode(send(request("/screenshot").GET()).asText());
  }

  @Override
  public void close() {
    try {
      send(request("").DELETE());
    } finally {
      endProcesses();
    }
  }

  private void endProcesses() {
    driver.descendants().forEach(ProcessHandle::destroy);
    driver.destroy();
  }

  private void act(String device, List<Object> actions) {
    post(
        "/actions",
        Map.of("actions", List.of(Map.of("type", device, "id", device, "actions", actions))));
  }

  private void devTools(String command, Map<String, Object> parameters) {
    post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  private JsonNode post(String path, Map<String, Object> body) {
    return send(
        request(path).POST(HttpRequest.BodyPublishers.ofString(JSON.valueToTree(body).toString())));
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(session + path)).timeout(Duration.ofMinutes(2));
  }

  private JsonNode send(HttpRequest.Builder request) {
    try {
      HttpResponse<String> response =
          http.send(request.build(), HttpResponse.BodyHandlers.ofString());
      assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
      return JSON.readTree(response.body()).get("value");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
