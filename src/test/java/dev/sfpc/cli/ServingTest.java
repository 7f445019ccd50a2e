package dev.sfpc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ServingTest {
  private static final String INITIALIZE =
      message("\"id\":1,\"method\":\"initialize\",\"params\":{\"capabilities\":{}}");
  private static final String SHUT_DOWN = message("\"id\":2,\"method\":\"shutdown\"");
  private static final String EXIT = message("\"method\":\"exit\"");

  @Test
  void endsWellAfterAShutdown() {
    assertThat(new CommandRun().reading(INITIALIZE + SHUT_DOWN + EXIT).with("--lsp").exits(0).out())
        .startsWith("Content-Length: ")
        .contains("\"hoverProvider\":true")
        .endsWith("\"id\":2,\"result\":null}");
  }

  @Test
  void endsWithOneIfTheEditorGoesAway() {
    new CommandRun().reading(INITIALIZE).with("--lsp").exits(1);
  }

  private static String message(String fields) {
    String json = "{\"jsonrpc\":\"2.0\"," + fields + "}";
    return "Content-Length: " + json.length() + "\r\n\r\n" + json;
  }
}
