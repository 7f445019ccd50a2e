package dev.sfpc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One run of a program, from outside.
 *
 * @param exit -1 where it was stopped at the time limit
 * @param megabytes the peak of resident memory; 0 where the system does not tell it
 * @param output standard output and standard error
 */
record Measurement(double seconds, int exit, long megabytes, String output) {
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+)");

  /** The run with the median time. */
  static Measurement median(int runs, Path folder, Path input, double limit, List<String> words)
      throws IOException, InterruptedException {
    List<Measurement> all = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      all.add(of(folder, input, limit, words));
    }
    all.sort(Comparator.comparingDouble(Measurement::seconds));
    return all.get(runs / 2);
  }

  private static Measurement of(Path folder, Path input, double limit, List<String> words)
      throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectInput(input.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    long start = System.nanoTime();
    Process process = builder.start();
    long kilobytes = 0;
    try {
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        kilobytes = Math.max(kilobytes, peakKilobytes(process));
        if (secondsSince(start) > limit) {
          return new Measurement(limit, -1, kilobytes >> 10, Files.readString(log));
        }
      }
      return new Measurement(
          secondsSince(start), process.exitValue(), kilobytes >> 10, Files.readString(log));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
  }

  /** The number that a pattern's group finds last in the output, or NaN. */
  double number(String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(output);
    double last = Double.NaN;
    while (matcher.find()) {
      last = Double.parseDouble(matcher.group(1));
    }
    return last;
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static long peakKilobytes(Process process) {
    try {
      Matcher matcher =
          PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return matcher.find() ? Long.parseLong(matcher.group(1)) : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
