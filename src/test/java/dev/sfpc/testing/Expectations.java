package dev.sfpc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.ProblemText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Tests as data: an input under {@code fixtures/}, and beside it the output or the error text that
 * it must give. {@code -Dfixtures.rewrite=true} writes those files instead of comparing them.
 */
public final class Expectations {
  private static final String REWRITE = "fixtures.rewrite";
  private static final String ERRORS = ".err";

  /** What is done to an input. */
  public interface Stage {
    String run(Path input) throws Exception;
  }

  private Expectations() {}

  /**
   * A test for each file directly in {@code folder} whose name ends in {@code inputSuffix}. The
   * stage's text must equal the file with {@code outputSuffix} in its place or, if the stage throws
   * {@link BadInput}, its problems must equal the one with {@code .err}.
   */
  public static Stream<DynamicTest> each(
      String folder, String inputSuffix, String outputSuffix, Stage stage) {
    return inputs(folder, inputSuffix).stream()
        .map(
            input -> {
              String name = input.toString();
              String stem = name.substring(0, name.length() - inputSuffix.length());
              return DynamicTest.dynamicTest(
                  name,
                  () -> run(stage, input, Path.of(stem + outputSuffix), Path.of(stem + ERRORS)));
            });
  }

  /** The files directly in a folder whose names end in {@code suffix}; there must be some. */
  public static List<Path> inputs(String folder, String suffix) {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      List<Path> inputs = files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
      assertThat(inputs).as("%s/*%s", folder, suffix).isNotEmpty();
      return inputs;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts that a file holds exactly {@code actual}. */
  public static void check(Path expected, String actual) {
    try {
      if (Boolean.getBoolean(REWRITE)) {
        Files.writeString(expected, actual);
      }
      assertThat(expected).as("-D%s=true would write:%n%s", REWRITE, actual).exists();
      assertThat(actual)
          .as("%s (-D%s=true rewrites it)", expected, REWRITE)
          .isEqualTo(Files.readString(expected));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Problems as the command prints them. */
  public static String text(List<Problem> problems) {
    return problems.stream()
        .map(problem -> ProblemText.of(problem, false) + "\n")
        .collect(Collectors.joining());
  }

  private static void run(Stage stage, Path input, Path output, Path errors) throws Exception {
    try {
      checkOnly(output, stage.run(input), errors);
    } catch (BadInput e) {
      checkOnly(errors, text(e.problems()), output);
    }
  }

  private static void checkOnly(Path expected, String actual, Path stale) throws IOException {
    if (!stale.equals(expected)) {
      if (Boolean.getBoolean(REWRITE)) {
        Files.deleteIfExists(stale);
      }
      assertThat(stale).as("expected, but the result was:%n%s", actual).doesNotExist();
    }
    check(expected, actual);
  }
}
