package dev.sfpc.execute.observe;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.limits.Seconds;
import dev.sfpc.process.Invocation;
import dev.sfpc.process.Subprocess;
import dev.sfpc.process.Tail;
import dev.sfpc.source.Printable;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Sources;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A program that prints a state file. It runs in the working directory. */
public record ObserverCommand(List<String> words, Map<String, String> environment, Duration limit)
    implements StateSource {
  private static final String VARIABLES = "SFP_VARIABLES";
  private static final int SHOWN_LINES = 10;

  // Linux refuses to start a program with a longer variable than 128 KB.
  private static final int LONGEST_LIST_BYTES = 120_000;

  @Override
  public SourceFile observe(List<String> variables) {
    Map<String, String> settings = new HashMap<>(environment);
    settings.remove(VARIABLES);
    String list = String.join("\n", variables);
    if (!variables.isEmpty()
        && list.getBytes(StandardCharsets.UTF_8).length <= LONGEST_LIST_BYTES
        && variables.stream().allMatch(path -> Printable.of(path).equals(path))) {
      settings.put(VARIABLES, list);
    }
    Tail errors = new Tail();
    ByteArrayOutputStream printed = boundedOutput(errors);
    try {
      // A connection that it keeps open for the next call, as ssh can, may stay.
      Invocation call = new Invocation(words, Path.of("."), settings).leavingChildren();
      int code = Subprocess.run(call, printed, errors, Deadline.after(limit));
      if (code != 0) {
        throw failure("exited with " + code, errors);
      }
    } catch (IOException e) {
      throw failure("cannot be started: " + Sources.reason(e), errors);
    } catch (LimitReached e) {
      throw failure("had not ended after " + Seconds.of(limit), errors);
    }
    return Sources.read("<observed>", new ByteArrayInputStream(printed.toByteArray()));
  }

  private ByteArrayOutputStream boundedOutput(Tail errors) {
    return new ByteArrayOutputStream() {
      @Override
      public synchronized void write(byte[] bytes, int offset, int length) {
        if (size() > Sources.MAX_MEGABYTES << 20) {
          throw failure("printed more than " + Sources.MAX_MEGABYTES + " megabytes", errors);
        }
        super.write(bytes, offset, length);
      }
    };
  }

  private ObserverFailed failure(String how, Tail errors) {
    StringBuilder message =
        new StringBuilder("the observer " + Printable.of(words.get(0)) + " " + how);
    errors.lastLines(SHOWN_LINES).forEach(line -> message.append("\n  ").append(line));
    return new ObserverFailed(message.toString(), null);
  }
}
