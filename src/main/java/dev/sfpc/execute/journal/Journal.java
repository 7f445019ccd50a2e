package dev.sfpc.execute.journal;

import dev.sfpc.render.json.JsonShape;
import dev.sfpc.render.json.JsonValues;
import dev.sfpc.render.json.JsonWriter;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Sources;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.StepGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/**
 * A journal that this process holds, and no other. It is lines of JSON: a header, the workflow, and
 * then an event a line.
 */
public final class Journal implements AutoCloseable {
  static final String MAGIC = "{\"journal\":\"sfpc\",";
  static final int VERSION = 1;

  private final Path path;
  private final LockedFile file;
  private final RunHistory history;
  private long end;
  private boolean lineOpen;

  private Journal(Path path, LockedFile file, byte[] bytes) {
    this.path = path;
    this.file = file;
    this.history = HistoryReader.read(path.toString(), bytes);
    this.end = history.soundBytes();
    this.lineOpen = end > 0 && bytes[(int) end - 1] != '\n';
  }

  /** What a journal says, without changing or creating it. Throws {@link BadInput}. */
  public static RunHistory read(Path path) {
    if (!Files.exists(path)) {
      return RunHistory.ABSENT;
    }
    try (LockedFile file = LockedFile.open(path, false)) {
      return HistoryReader.read(path.toString(), file.readAll());
    } catch (IOException e) {
      throw new BadInput(unusable(path, e));
    }
  }

  /** Throws {@link BadInput} unless {@link #open} could write it, and leaves nothing changed. */
  public static void requireWritable(Path path) {
    try {
      if (!Files.exists(path)) {
        // Permissions do not tell of every file system that refuses.
        Files.delete(Files.createTempFile(path.toAbsolutePath().getParent(), ".sfpc-", null));
      } else if (!Files.isWritable(path)) {
        throw new AccessDeniedException(path.toString());
      }
    } catch (IOException e) {
      throw new BadInput(unusable(path, e));
    }
  }

  /** Takes hold of a journal, creating an empty one if need be. Throws {@link BadInput}. */
  public static Journal open(Path path) {
    try {
      LockedFile file = LockedFile.open(path, true);
      try {
        return new Journal(path, file, file.readAll());
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw new BadInput(unusable(path, e));
    }
  }

  /** The problem to report for a journal that cannot be read or written. */
  public static Problem unusable(Path path, IOException failure) {
    return JournalMessage.UNUSABLE
        .error(null, path, Sources.reason(failure))
        .withHint("--journal FILE keeps it somewhere else");
  }

  public Path path() {
    return path;
  }

  /** What the journal said when it was opened. */
  public RunHistory history() {
    return history;
  }

  /** Replaces all that the journal holds with the start of a new run. */
  public synchronized void begin(StepGraph workflow, String source) throws IOException {
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    String origin = source.isEmpty() ? "" : ",\"source\":" + JsonValues.quote(source);
    head.writeBytes(ascii(MAGIC + "\"version\":" + VERSION + "," + time() + origin + "}\n"));
    JsonWriter.write(workflow, JsonShape.JSON, JsonWriter.JsonLayout.ONE_LINE, head);
    end = 0;
    append(head.toByteArray(), true);
    file.syncFolder();
    AttemptLogs.clear(path);
  }

  /** Adds an event; but for {@link Event#RUNNING}, it is on the disk when this returns. */
  public void record(Event event, int step, String detail) throws IOException {
    add(
        event,
        ",\"step\":" + step,
        detail.isEmpty() ? "" : ",\"detail\":" + JsonValues.quote(detail));
  }

  /** Adds the end of a step of an observed run, with what it assigned. */
  public void record(Event event, int step, Map<String, Value> assigned) throws IOException {
    add(event, ",\"step\":" + step, state(assigned));
  }

  public void record(Event event, Map<String, Value> observed) throws IOException {
    add(event, "", state(observed));
  }

  /** Adds a new plan on one line, so that a crash leaves either all of it or the old one. */
  public void record(StepGraph plan, Map<String, Value> start) throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    JsonWriter.write(plan, JsonShape.JSON, JsonWriter.JsonLayout.ONE_LINE, json);
    add(
        Event.PLAN,
        "",
        state(start) + ",\"workflow\":" + json.toString(StandardCharsets.US_ASCII).strip());
  }

  /** Notes, in the journal of a run if there is one, that the run is about to be rolled back. */
  public static void markUndone(Path path) {
    if (!Files.exists(path)) {
      return;
    }
    try (Journal journal = open(path)) {
      RunHistory history = journal.history();
      if (history.workflow() != null && history.damage() == null && !history.undone()) {
        journal.add(Event.UNDONE, "", "");
      }
    } catch (IOException e) {
      throw new BadInput(unusable(path, e));
    }
  }

  private synchronized void add(Event event, String subject, String rest) throws IOException {
    String line = "{\"event\":\"" + event.word() + "\"" + subject + "," + time() + rest + "}\n";
    // A process does not survive the kind of crash that loses unsynced writes.
    append(ascii(lineOpen ? "\n" + line : line), event != Event.RUNNING);
  }

  private static String state(Map<String, Value> values) {
    return ",\"state\":" + JsonValues.state(values);
  }

  @Override
  public synchronized void close() {
    file.close();
  }

  /** Writes over whatever a crash or a failed write left after the last sound line. */
  private void append(byte[] bytes, boolean sync) throws IOException {
    file.replaceFrom(end, bytes, sync);
    end += bytes.length;
    lineOpen = false;
  }

  private static String time() {
    return "\"time\":\"" + Instant.now().truncatedTo(ChronoUnit.MILLIS) + "\"";
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
