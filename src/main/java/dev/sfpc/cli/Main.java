package dev.sfpc.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Connects the command to its process: streams, environment, signals and exit status. */
public final class Main {
  // A write to a full pipe ignores an interrupt, so the wait is long only while programs still run.
  private static final int CLEAN_UP_SECONDS = 3;
  private static final int MOST_WAITS = 10;

  private Main() {}

  public static void main(String[] args) {
    CountDownLatch finished = new CountDownLatch(1);
    Thread command = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(command, finished)));
    Exit exit = Exit.FAULT;
    try {
      exit = Command.run(List.of(args), surroundings());
    } finally {
      finished.countDown();
      System.exit(exit.code());
    }
  }

  /** Runs on a signal; the JVM then exits with 128 plus its number, which for Ctrl-C is 130. */
  private static void cancel(Thread command, CountDownLatch finished) {
    if (finished.getCount() > 0) {
      command.interrupt();
      try {
        for (int i = 0; i < MOST_WAITS; i++) {
          boolean hadChildren = ProcessHandle.current().children().findAny().isPresent();
          if (finished.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS) || !hadChildren) {
            return;
          }
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static Surroundings surroundings() {
    String terminal = System.getProperty("sfpc.terminal", "");
    return new Surroundings(
        standardInput(),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        callersEnvironment(),
        terminal.contains("out"),
        terminal.contains("err"));
  }

  /**
   * Unlike System.in, a channel heeds an interrupt. The filter keeps Java from seeking in a pipe.
   */
  private static InputStream standardInput() {
    return new FilterInputStream(
        Channels.newInputStream(new FileInputStream(FileDescriptor.in).getChannel())) {};
  }

  /** The launcher sets LC_ALL for the JVM's sake, and passes on what it was before. */
  private static Map<String, String> callersEnvironment() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    String locale = System.getProperty("sfpc.locale");
    if (locale != null && locale.isEmpty()) {
      environment.remove("LC_ALL");
    } else if (locale != null) {
      environment.put("LC_ALL", locale);
    }
    return environment;
  }
}
