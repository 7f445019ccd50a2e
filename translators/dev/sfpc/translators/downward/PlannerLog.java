package dev.sfpc.translators.downward;

import dev.sfpc.process.Tail;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** What the planner prints. Only the end is kept, and a flood stops the planner. */
final class PlannerLog extends OutputStream {
  private static final int MOST_MEGABYTES = 64;
  private static final int SHOWN_LINES = 15;

  private final Tail tail = new Tail();
  private final OutputStream copy;

  PlannerLog(OutputStream copy) {
    this.copy = copy;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    tail.write(bytes, offset, length);
    copy.write(bytes, offset, length);
    if (tail.written() > (long) MOST_MEGABYTES << 20) {
      throw failure("the planner was stopped after printing more than " + MOST_MEGABYTES + " MB");
    }
  }

  @Override
  public void close() throws IOException {
    copy.close();
  }

  List<String> end() {
    return tail.lastLines(SHOWN_LINES);
  }

  /** Whether the search ran out of states, rather than out of time. */
  boolean reportsExhaustion() {
    return tail.lastLines(Integer.MAX_VALUE).stream()
        .anyMatch(line -> line.contains("Completely explored state space"));
  }

  PlannerFailed failure(String reason) {
    return new PlannerFailed(reason, end());
  }
}
