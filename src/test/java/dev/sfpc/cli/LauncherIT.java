package dev.sfpc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launchers and the process around the command, as the archive installs them. */
class LauncherIT {
  private static final String SET_UP =
      "cp \"$PROJECT/" + CommandRun.TASK + "\" task.sfp\nexport SFP_HOME=$PWD\n";

  /** A checkout whose Maven is a script that counts its runs and copies the packaged jar. */
  private static final String CHECKOUT =
      """
      mkdir -p tools 'a checkout/src/main' 'a checkout/src/dist/lib'
      cp "$PROJECT/sfpc" 'a checkout'
      cp "$PROJECT/src/dist/lib/launch.sh" 'a checkout/src/dist/lib'
      touch 'a checkout/pom.xml' 'a checkout/src/main/A.java'
      find 'a checkout' -exec touch -t 202001010000 {} +
      cat >tools/mvn <<'END'
      #!/bin/sh
      echo noise from Maven; echo built >>../builds; sleep 1
      [ ! -e ../broken ] && cp "$INSTALLATION/lib/sfpc.jar" target/launcher
      END
      chmod +x tools/mvn; PATH=$PWD/tools:$PATH
      ln -s 'a checkout/sfpc' link
      """;

  @TempDir Path folder;

  @Test
  void theArchiveHoldsTheManualAndASecondLauncher() throws Exception {
    assertThat(run("cd \"$INSTALLATION\"; find . -type f").lines())
        .contains(
            "./bin/sfpc.cmd",
            "./share/man/man1/sfpc.1",
            "./docs/tutorial.md",
            "./LICENSE",
            "./" + CommandRun.TASK);
  }

  @Test
  void aCheckoutBuildsOnceForTwoCopiesAndAgainWhenStale() throws Exception {
    String printed =
        run(
            CHECKOUT
                + """
                ./link --plan - <task.sfp >one 2>/dev/null & ./link --plan task.sfp >two 2>/dev/null; wait
                sfpc --plan task.sfp >expected; cmp one expected; cmp two expected
                ./link --check task.sfp; wc -l <builds
                rm 'a checkout/src/main/A.java'; touch broken
                ./link --check task.sfp 2>log; echo "status $?"; grep -c 'noise from Maven' log
                """);
    assertThat(printed.lines().map(String::strip)).containsExactly("1", "status 70", "1");
  }

  @Test
  void takesNonAsciiNamesInAnyLocale() throws Exception {
    String printed =
        run(
            """
            echo 'a { name = "Zoë" }' >größe.sfp; echo 'include "größe.sfp"' >日本.sfp
            LANG=C sfpc --emit state -y 日本.sfp -o été.yaml; cat été.yaml
            LC_ALL=POSIX sfpc --check 日本.sfp; LANG=xx_XX.UTF-8 sfpc --check 日本.sfp
            """);
    assertThat(printed).contains("Zoë").doesNotContain("error");
  }

  @Test
  void scriptsKeepTheCallersLocale() throws Exception {
    String printed =
        run(
            """
            echo '{"type":"sequential","workflow":[{"name":"$.a.b"}]}' >plan.json
            mkdir a; echo 'echo "${LC_ALL-unset}"' >a/b
            LANG=C sfpc -q --execute plan.json; LC_ALL=C sfpc -q --execute plan.json
            """);
    assertThat(printed).isEqualTo("[0 a.b] | unset\n[0 a.b] | C\n");
  }

  @Test
  void theClassDataArchiveIsUsedAndHarmlessWhenItCannotBe() throws Exception {
    String printed =
        run(
            """
            # Java 17 archives no class of a jar whose path has a space.
            cp -R "$INSTALLATION" plain; PATH=$PWD/plain/bin:$PATH; export XDG_CACHE_HOME=$PWD/cache
            SFPC_JAVA_OPTS='-Xlog:class+load:file=classes' sfpc --plan task.sfp >expected
            grep -c 'dev.sfpc.cli.Main source: shared' classes
            mkdir -p own/sfpc
            for archive in "$XDG_CACHE_HOME"/sfpc/*.jsa; do head -c 99999 "$archive" >"own/sfpc/${archive##*/}"; done
            XDG_CACHE_HOME=$PWD/own sfpc --plan task.sfp | cmp - expected
            XDG_CACHE_HOME=/dev/null/no sfpc --plan task.sfp | cmp - expected
            env -u HOME -u XDG_CACHE_HOME sfpc --plan task.sfp | cmp - expected
            """);
    assertThat(printed).isEqualTo("1\n");
  }

  @Test
  void aJavaThatCannotStartIsNotTakenForNoPlan() throws Exception {
    String printed =
        run(
            """
            JAVA_HOME=/nowhere sfpc --plan task.sfp 2>>log; echo $?
            SFPC_JAVA_OPTS=-Xbogus sfpc --plan task.sfp 2>>log; echo $?
            SFPC_JAVA_OPTS='-XX:+UseParallelGC -Xmx64m' sfpc --check task.sfp; echo $?
            """);
    assertThat(printed).isEqualTo("2\n2\n0\n");
    assertThat(folder.resolve("log")).content().contains("JAVA_HOME", "-Xbogus");
  }

  @Test
  void runningOutOfMemoryIsGivingUp() throws Exception {
    Files.writeString(
        folder.resolve("huge.sfp"),
        Files.readString(Path.of(CommandRun.CLUSTER))
            .replace("n5 isa Node", "more isa Node[90000]"));
    assertThat(run("SFPC_JAVA_OPTS=-Xmx24m sfpc --plan huge.sfp; echo $?"))
        .contains("gave up at the memory limit", "SFPC_JAVA_OPTS")
        .endsWith("\n4\n")
        .hasLineCount(3);
  }

  @Test
  void aClosedPipeEndsQuietly() throws Exception {
    String printed =
        run(
            """
            printf 'schema S { n = 1 }\\nxs isa S[5000]' | sfpc -r - | head -n 1
            echo "${PIPESTATUS[1]}"
            """);
    assertThat(printed).isEqualTo("{\n0\n");
  }

  @Test
  void aSignalEndsThePlannerAndRemovesItsFiles() throws Exception {
    // A shell's background jobs ignore Ctrl-C, and their children inherit that; TERM is never so.
    String printed =
        run(
            """
            mkdir tmp; printf '#!/bin/sh\\necho $$ >"%s/pid"; exec sleep 600\\n' "$PWD" >planner
            chmod +x planner
            TMPDIR=$PWD/tmp FD_SEARCH=./planner sfpc --plan --timeout 0 task.sfp -o plan.json &
            until [ -s pid ]; do sleep 0.1; done
            kill -TERM $!; wait $!; echo $?
            kill -0 "$(cat pid)" 2>/dev/null && echo the planner lives
            ls tmp; [ ! -e plan.json ]
            """);
    assertThat(printed).isEqualTo("sfpc: interrupted\n143\n");
  }

  @Test
  void aSignalEndsTheWaitForStandardInput() throws Exception {
    // More than a pipe holds, so that the write ends only once sfpc is reading.
    String printed =
        run(
            """
            mkfifo pipe; sfpc - <pipe &
            exec 3>pipe; yes | head -c 300000 >&3
            kill -TERM $!; wait $!; echo $?
            """);
    assertThat(printed).isEqualTo("sfpc: interrupted\n143\n");
  }

  @Test
  void completesFlagsAndTheirValues() throws Exception {
    String printed =
        run(
            """
            . "$INSTALLATION/share/bash-completion/completions/sfpc"
            try() { COMP_WORDS=(sfpc "$@"); COMP_CWORD=$#; _sfpc; echo "${COMPREPLY[*]}"; }
            try --res; try --format a; try --plan ta
            """);
    assertThat(printed).isEqualTo("--resume --restart\nactions ansible\n\n");
  }

  private String run(String script) throws Exception {
    return Shell.run(folder, SET_UP + script);
  }

  @Test
  void dataPastALimitIsRefusedBeforeItFillsTheMemory() throws Exception {
    Files.writeString(
        folder.resolve("plan.json"),
        "{\"type\":\"sequential\",\"workflow\":[" + "{},".repeat(10_000_000) + "]}");
    Files.writeString(folder.resolve("hosts.json"), "{\"Host\":[" + "{},".repeat(5_000_000) + "]}");
    Files.writeString(folder.resolve("model.sfp"), "schema Host { }");
    assertThat(run("SFPC_JAVA_OPTS=-Xmx128m sfpc --convert plan.json; echo $?"))
        .contains("limit on size of a saved workflow")
        .endsWith("\n3\n");
    assertThat(run("SFPC_JAVA_OPTS=-Xmx128m sfpc --check --objects hosts.json model.sfp; echo $?"))
        .contains("limit on objects")
        .endsWith("\n3\n");
  }
}
