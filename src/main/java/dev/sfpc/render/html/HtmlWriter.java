package dev.sfpc.render.html;

import dev.sfpc.workflow.StepGraph;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Prints a workflow as a page that needs no network. Users' text is only ever in the page's data,
 * which the script shows as text, and the page's policy lets no other script or style run.
 */
public final class HtmlWriter {
  private static final List<String> SCRIPTS =
      List.of("model.js", "timeline.js", "steps.js", "page.js");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private HtmlWriter() {}

  public static void write(StepGraph workflow, PageNotes notes, Writer out) throws IOException {
    StringBuilder script = new StringBuilder("'use strict';\n");
    for (String name : SCRIPTS) {
      script.append(resource(name));
    }
    String style = resource("page.css");
    Map<String, String> slots =
        Map.of(
            "style", style,
            "styleHash", hash(style),
            "script", script.toString(),
            "scriptHash", hash(script.toString()),
            "data", new PageData(workflow, notes).json().replace("<", "\\u003c"));
    String page = resource("page.html");
    int written = 0;
    for (Matcher slot = SLOT.matcher(page); slot.find(); written = slot.end()) {
      out.append(page, written, slot.start())
          .write(Objects.requireNonNull(slots.get(slot.group(1))));
    }
    out.append(page, written, page.length());
  }

  // A browser turns CR LF into LF before it checks a hash.
  private static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(HtmlWriter.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
