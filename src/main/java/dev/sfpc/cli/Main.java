package dev.sfpc.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Connects the command to its process: streams, environment, signals and exit status. */
public final class Main {
  // Enough for steps to end by force and for the journal to be written.
  private static final int CLEAN_UP_SECONDS = 30;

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
        finished.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static Surroundings surroundings() {
    String terminal = System.getProperty("sfpc.terminal", "");
    return new Surroundings(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        callersEnvironment(),
        terminal.contains("out"),
        terminal.contains("err"));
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
