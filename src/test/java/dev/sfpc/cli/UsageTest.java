package dev.sfpc.cli;

import static dev.sfpc.cli.CommandRun.sfpc;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
  // None of these files exists, so each case also shows that usage is checked before any reading.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --plan                             | no file is given
          a b                                | add --plan
          --plan a b c                       | --plan takes FILE, or INITIAL and GOAL
          --convert w a                      | --convert takes no other file
          --emit state a b                   | --emit state takes one file
          --paralel a                        | unknown option --paralel; did you mean --parallel?
          --opt a                            | unknown option --opt
          -z a                               | unknown option -z
          --plan=yes a                       | --plan takes no value
          --plan a --format                  | --format needs a value
          --plan a --state --repair          | --state needs a value
          --plan a --output=                 | --output needs a value
          --plan --format xml a              | --format takes one of json, actions,
          --plan --timeout soon a            | --timeout takes a number of seconds
          --plan --timeout -1 a              | --timeout takes a number of seconds
          --execute w --jobs 0               | --jobs takes a whole number
          --execute w --step-timeout NaN     | --step-timeout takes a number of seconds
          --plan -o x -o y a                 | -o is given twice
          --plan --check a                   | --check and --plan cannot be used together
          --plan -f a b                      | --plan and -f cannot be used together
          -f --emit pddl a                   | -f and --emit pddl cannot be used together
          -p --format text a b               | -p and --format text cannot be used together
          -x -t a                            | -x and -t cannot be used together
          --optimal a                        | --optimal needs one of --plan, --solve-execute
          --state s a                        | --state needs one of
          --plan -y a                        | --plan and -y cannot be used together
          --plan --jobs 2 a                  | --plan and --jobs cannot be used together
          --plan --format dot -r a           | --format dot and -r cannot be used together
          --check -o x a                     | --check and -o cannot be used together
          --convert w --parallel             | --convert and --parallel cannot be used together
          --decode p --optimal a             | --decode and --optimal cannot be used together
          --validate w -r a                  | -r needs --format
          -q -v a                            | -q and -v cannot be used together
          --execute w --resume --restart     | --resume and --restart cannot be used together
          --execute w --in-doubt skip        | --in-doubt skip needs --resume
          --execute w -o x                   | -o needs --dry-run
          --execute w --repair               | --repair is about the task, and none is given
          --emit pddl t.sas                  | a SAS task can only be planned
          --plan --repair t.sas              | --repair and a SAS task cannot be used together
          --validate - -                     | only one input can be '-'
          """)
  void refuses(String words, String message) {
    CommandRun.Result result = sfpc((Object[]) words.split(" ")).exits(2);
    assertThat(result.err()).startsWith("sfpc: error: ").contains(message, "sfpc --help");
    assertThat(result.out()).isEmpty();
  }

  @Test
  void pointsToHelpWhenGivenNothing() {
    assertThat(sfpc().exits(2).err()).contains("sfpc --help");
  }

  @Test
  void takesWhatFollowsTwoDashesAsAFile() {
    assertThat(sfpc("--", "--plan").exits(3).err()).contains("cannot read --plan");
  }

  @Test
  void keepsControlCodesInArgumentsFromTheTerminal() {
    assertThat(sfpc("--\u001b[2J").exits(2).err()).doesNotContain("\u001b");
  }

  @Test
  void helpFitsTwoScreensAndNamesEveryFlag() {
    String help = sfpc("--help").exits(0).out();
    assertThat(help.lines()).hasSizeLessThan(90).allMatch(line -> line.length() <= 80);
    assertThat(words(help)).containsAll(spellings());
  }

  @Test
  void printsItsVersion() {
    assertThat(sfpc("--version").exits(0).out()).matches("sfpc \\S+\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "docs/command.md",
        "src/dist/share/man/man1/sfpc.1",
        "src/dist/share/bash-completion/completions/sfpc"
      })
  void everyFlagAndChoiceIsIn(String file) throws IOException {
    List<String> words = words(Files.readString(Path.of(file)).replace("\\-", "-"));
    assertThat(words).containsAll(spellings());
    for (Flag flag : Flag.values()) {
      assertThat(flag.choices()).isSubsetOf(words);
    }
  }

  @Test
  void theRehearsalGoesThroughEveryUse() {
    assertThat(Rehearsal.rehearse()).containsOnly(Exit.DONE);
  }

  private static List<String> spellings() {
    return Arrays.stream(Flag.values()).flatMap(flag -> flag.spellings().stream()).toList();
  }

  private static List<String> words(String text) {
    return List.of(text.split("[^\\w-]+"));
  }
}
