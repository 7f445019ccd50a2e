package dev.sfpc.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Feeds damaged inputs to every parser. Its name keeps it out of the ordinary build; run it with
 * {@code mvn test -Dtest=Fuzzer}, and optionally {@code -Dfuzz.seconds=30} (for each target),
 * {@code -Dfuzz.targets=sfp,sas} and {@code -Dfuzz.seed=1}.
 *
 * <p>The first input that shows each fault is saved in {@code target/fuzz}. Its suffix names the
 * target.
 */
class Fuzzer {
  private static final Duration HANG = Duration.ofSeconds(60);
  private static final Path FINDINGS = Path.of("target/fuzz");

  static Stream<Target> targets() {
    String chosen = System.getProperty("fuzz.targets");
    return chosen == null
        ? Stream.of(Target.values())
        : Stream.of(chosen.toUpperCase(Locale.ROOT).split(",")).map(Target::valueOf);
  }

  @ParameterizedTest
  @MethodSource("targets")
  void anyInputEndsInAResultOrADiagnostic(Target target) throws IOException {
    long seed = Long.getLong("fuzz.seed", System.nanoTime());
    Mutator mutator = new Mutator(new Random(seed));
    List<String> seeds = Seeds.of(target);
    Map<String, Path> faults = new LinkedHashMap<>();
    Instant end = Instant.now().plusSeconds(Long.getLong("fuzz.seconds", 30));
    int tried = 0;
    List<String> accepted = new ArrayList<>();
    for (; Instant.now().isBefore(end); tried++) {
      // Going on from what was accepted piles changes up, and reaches the later stages more often.
      List<String> origins = accepted.isEmpty() || tried % 2 == 0 ? seeds : accepted;
      byte[] input = mutator.mutate(mutator.pick(origins), mutator.pick(seeds));
      try {
        if (assertTimeoutPreemptively(HANG, () -> target.run(input))) {
          accepted.add(new String(input, UTF_8));
        }
      } catch (RuntimeException | Error fault) {
        if (!faults.containsKey(kindOf(fault))) {
          String name = seed + "-" + tried + "." + target.name().toLowerCase(Locale.ROOT);
          faults.put(
              kindOf(fault), Files.write(Files.createDirectories(FINDINGS).resolve(name), input));
          fault.printStackTrace();
        }
      }
    }
    System.out.printf(
        "%s: seed %d, %d inputs, %d accepted%n", target, seed, tried, accepted.size());
    assertThat(faults).isEmpty();
  }

  /** Faults are of one kind if they are the same exception from the same line of ours. */
  private static String kindOf(Throwable fault) {
    return fault.getClass().getSimpleName()
        + Stream.of(fault.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("dev.sfpc"))
            .findFirst()
            .map(frame -> " at " + frame)
            .orElse("");
  }
}
