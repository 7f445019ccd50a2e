package dev.sfpc.execute.journal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sfpc.render.json.WorkflowReader;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.workflow.StepGraph;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads a journal as far as it is sound. */
final class HistoryReader {
  private static final JsonFactory JSON = new JsonFactory();

  private final SourceFile file;
  private final SortedMap<Integer, RunHistory.AttemptEvent> latest = new TreeMap<>();
  private final List<RunHistory.StepTransition> changes = new ArrayList<>();
  private String source = "";
  private @Nullable StepGraph workflow;
  private @Nullable StepGraph newPlan;
  private @Nullable Problem damage;
  private boolean undone;

  private HistoryReader(SourceFile file) {
    this.file = file;
  }

  /** Throws {@link BadInput} only for a file that was never a journal. */
  static RunHistory read(String name, byte[] bytes) {
    // A journal is ASCII; decoded like this, offsets in the text are those in the file.
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    if (!text.startsWith(Journal.MAGIC) && !Journal.MAGIC.startsWith(text.replace("\0", ""))) {
      throw new BadInput(
          JournalMessage.FOREIGN.error(null, name).withHint("--journal FILE chooses another"));
    }
    return new HistoryReader(new SourceFile(name, text, null)).readLines();
  }

  private RunHistory readLines() {
    String text = file.text();
    int start = 0;
    while (start < text.length()) {
      int newline = lineEnd(text, start);
      int end = newline < 0 ? text.length() : newline + 1;
      String line = text.substring(start, end);
      if (!accept(line, start == 0)) {
        // A crash leaves the last line without its end or, after a loss of power, with zeros in it.
        boolean torn = end == text.length() && (newline < 0 || line.indexOf('\0') >= 0);
        if (damage == null && !torn) {
          damage = JournalMessage.DAMAGED.error(new Span(file, start, start + 1));
        }
        break;
      }
      start = end;
    }
    return new RunHistory(
        source,
        workflow,
        newPlan,
        List.copyOf(changes),
        latest,
        undone,
        start,
        start < text.length(),
        damage);
  }

  /** An editor may have changed the line ends. */
  private static int lineEnd(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        return i;
      }
    }
    return -1;
  }

  private boolean accept(String line, boolean first) {
    if (first) {
      return acceptHeader(fields(line));
    } else if (line.isBlank()) {
      return true;
    } else if (workflow != null) {
      return acceptEvent(fields(line), newPlan != null ? newPlan : workflow);
    }
    workflow = workflowIn(line);
    return workflow != null;
  }

  private @Nullable StepGraph workflowIn(String text) {
    try {
      return WorkflowReader.read(new SourceFile(file.name(), text.replace('\r', ' '), null))
          .workflow();
    } catch (BadInput e) {
      return null;
    }
  }

  private boolean acceptHeader(Map<String, String> header) {
    String version = header.get("version");
    source = header.getOrDefault("source", "");
    if (version != null && !version.equals(Integer.toString(Journal.VERSION))) {
      damage =
          JournalMessage.NEWER.error(null, file.name(), Printable.of(version), Journal.VERSION);
    }
    return version != null && damage == null;
  }

  private boolean acceptEvent(Map<String, String> fields, StepGraph current) {
    if (Event.UNDONE.word().equals(fields.get("event"))) {
      undone = true;
      return true;
    }
    String text = fields.get("state");
    SourceFile state = text == null ? null : new SourceFile(file.name(), text, null);
    for (Event event : Event.values()) {
      if (event.word().equals(fields.get("event"))) {
        return event.isAboutAStep()
            ? acceptStep(event, fields, state, current)
            : state != null && acceptState(event, fields, state);
      }
    }
    return false;
  }

  private boolean acceptStep(
      Event event, Map<String, String> fields, @Nullable SourceFile state, StepGraph current) {
    String step = fields.getOrDefault("step", "");
    if (!step.matches("[0-9]{1,9}") || Integer.parseInt(step) >= current.steps().size()) {
      return false;
    }
    int index = Integer.parseInt(step);
    RunHistory.AttemptEvent before = latest.get(index);
    String attempt = before == null ? "" : before.attempt();
    if (event == Event.STARTED || event == Event.RUNNING) {
      attempt = fields.getOrDefault("detail", "");
    }
    RunHistory.AttemptEvent entry = new RunHistory.AttemptEvent(event, attempt);
    latest.put(index, entry);
    if (entry.isSettled()) {
      changes.add(new RunHistory.StepTransition(event, index, current.steps().get(index), state));
    }
    return true;
  }

  private boolean acceptState(Event event, Map<String, String> fields, SourceFile state) {
    if (event == Event.PLAN) {
      StepGraph plan = workflowIn(fields.getOrDefault("workflow", ""));
      if (plan == null) {
        return false;
      }
      newPlan = plan;
      latest.clear();
    }
    changes.add(new RunHistory.StepTransition(event, 0, null, state));
    return true;
  }

  /**
   * The members of a line that is one object, a nested one as its text; none for any other line.
   */
  static Map<String, String> fields(String line) {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser json = JSON.createParser(line.toCharArray())) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        return Map.of();
      }
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        if (json.nextToken().isScalarValue()) {
          fields.put(name, json.getText());
        } else {
          int start = (int) json.currentTokenLocation().getCharOffset();
          json.skipChildren();
          fields.put(
              name, line.substring(start, (int) json.currentTokenLocation().getCharOffset() + 1));
        }
      }
      return json.nextToken() == null ? fields : Map.of();
    } catch (IOException e) {
      return Map.of();
    }
  }
}
