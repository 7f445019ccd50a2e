package dev.sfpc.fuzz;

import static java.io.OutputStream.nullOutputStream;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.Diagnostic;
import dev.sfpc.Dialect;
import dev.sfpc.Document;
import dev.sfpc.Format;
import dev.sfpc.Formatter;
import dev.sfpc.Input;
import dev.sfpc.InputException;
import dev.sfpc.Limit;
import dev.sfpc.LimitException;
import dev.sfpc.LoadOptions;
import dev.sfpc.Outcome;
import dev.sfpc.PlanOptions;
import dev.sfpc.Runner;
import dev.sfpc.SasTask;
import dev.sfpc.Specification;
import dev.sfpc.Task;
import dev.sfpc.Validation;
import dev.sfpc.WorkOptions;
import dev.sfpc.Workflow;
import dev.sfpc.lsp.EditorProbe;
import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.Parser;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Sources;
import dev.sfpc.testing.Expectations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * Each kind of input, and all that is done with it. {@link #run} throws unless the input ends in a
 * result or a diagnostic.
 */
enum Target {
  /** Both grammars and their recovery alone, which is many times quicker than {@link #SFP}. */
  SYNTAX {
    @Override
    void read(byte[] bytes) {
      SourceFile file = Sources.read("input", new ByteArrayInputStream(bytes));
      for (SourceDialect dialect : SourceDialect.values()) {
        attempt(() -> Parser.parse(file, ParseOptions.DEFAULT.withDialect(dialect)));
      }
      Parser.parse(file, ParseOptions.DEFAULT);
    }
  },
  /** One file, or an initial file and a goal file with {@link #NEXT_FILE} between them. */
  SFP {
    @Override
    void read(byte[] bytes) throws IOException {
      String[] texts = new String(bytes, UTF_8).split(NEXT_FILE, 2);
      List<Input> inputs =
          texts.length == 1
              ? List.of(input(bytes))
              : List.of(Input.text("initial", texts[0]), Input.text("goal", texts[1]));
      Specification last = Specification.load(inputs.get(inputs.size() - 1), OPTIONS);
      attempt(() -> last.json().write(Document.Notation.YAML, nullOutputStream()));
      attempt(() -> last.state().write(Document.Notation.JSON, nullOutputStream()));
      attempt(last::types);
      attempt(() -> Task.check(inputs, OPTIONS).forEach(Diagnostic::toString));
      Task task = Task.load(inputs, OPTIONS.withRepair(bytes.length % 4 == 0));
      if (task.plan(PLANNING) instanceof Outcome.Planned planned) {
        Input saved = Input.text("saved", planned.workflow().render(Format.JSON));
        assertThat(task.validate(Workflow.read(saved), WORK))
            .isNotInstanceOf(Validation.Invalid.class);
      }
      task.writeSas(WORK, nullOutputStream());
    }
  },
  /** A file is formatted unless it has a syntax error, and a second run changes nothing. */
  FORMAT {
    @Override
    void read(byte[] bytes) {
      Input input = input(bytes);
      for (Dialect dialect : Dialect.values()) {
        attempt(() -> formatTwice(input, OPTIONS.withDialect(dialect)));
      }
      formatTwice(input, OPTIONS);
    }

    private void formatTwice(Input input, LoadOptions options) {
      try {
        String once = Formatter.format(input, options);
        assertThat(Formatter.format(Input.text("again", once), options)).isEqualTo(once);
      } catch (InputException e) {
        // Only a doubt about the dialect is a reason to refuse a sound file.
        assertThat(
                !e.getMessage().contains("cannot format") || e.getMessage().contains("--dialect"))
            .isTrue();
        throw e;
      }
    }
  },
  EDITOR {
    @Override
    void read(byte[] bytes) {
      SourceFile file = Sources.read("input", new ByteArrayInputStream(bytes));
      EditorProbe.askAbout(file.text());
      Parser.parse(file, ParseOptions.DEFAULT);
    }
  },
  /** An inventory, as objects of any schemas and then as those of one. */
  OBJECTS {
    @Override
    void read(byte[] bytes) {
      List<Input> task = List.of(Input.file(Seeds.TASK));
      if (!attempt(() -> Task.load(task, OPTIONS.withObjects(input(bytes))).plan(PLANNING))) {
        Task.load(task, OPTIONS.withObjects("Service", input(bytes))).plan(PLANNING);
      }
    }
  },
  STATE {
    @Override
    void read(byte[] bytes) {
      Task.load(List.of(Input.file(Seeds.TASK)), OPTIONS.withState(input(bytes))).plan(PLANNING);
    }
  },
  WORKFLOW {
    @Override
    void read(byte[] bytes) {
      Workflow workflow = Workflow.read(input(bytes));
      for (Format format : Format.values()) {
        if (format != Format.SVG && format != Format.PNG) {
          attempt(() -> workflow.render(format));
        }
      }
      Seeds.task().validate(workflow, WORK);
    }
  },
  SAS {
    @Override
    void read(byte[] bytes) {
      SasTask.load(input(bytes), OPTIONS).plan(PLANNING);
    }
  },
  PLAN {
    @Override
    void read(byte[] bytes) {
      Seeds.task().decode(input(bytes), PLANNING);
    }
  },
  JOURNAL {
    @Override
    void read(byte[] bytes) throws IOException {
      Path journal = Files.write(Files.createTempFile("fuzz", ".journal"), bytes);
      try {
        Runner.of(step -> {})
            .withJournal(journal, Runner.Start.RESUME_RETRY_IN_DOUBT)
            .dryRun(Workflow.readJournal(journal));
      } finally {
        Files.delete(journal);
      }
    }
  };

  static final String NEXT_FILE = "//NEXT\n";

  private static final Duration PATIENCE = Duration.ofSeconds(2);
  private static final LoadOptions OPTIONS = LoadOptions.defaults();
  private static final WorkOptions WORK = WorkOptions.defaults().withTimeout(PATIENCE);
  private static final PlanOptions PLANNING =
      PlanOptions.defaults().withParallel(true).withTimeout(PATIENCE);

  private interface Use {
    void run() throws IOException;
  }

  abstract void read(byte[] bytes) throws IOException;

  /** Whether the input was accepted. */
  boolean run(byte[] bytes) {
    return attempt(() -> read(bytes));
  }

  private static boolean attempt(Use use) {
    try {
      use.run();
      return true;
    } catch (InputException e) {
      checkWording(e.diagnostics().stream().map(Diagnostic::toString).collect(joining("\n")));
    } catch (BadInput e) {
      checkWording(Expectations.text(e.problems()));
    } catch (LimitException e) {
      // These inputs are small, so running out of memory or stack is a fault.
      if (e.limit() != Limit.TIME) {
        throw e;
      }
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return false;
  }

  private static void checkWording(String diagnostics) {
    assertThat(diagnostics)
        .contains("error: ")
        .doesNotContain("Exception", "dev.sfpc", "java.", "\u001b", "something else", "<EOF>");
  }

  private static Input input(byte[] bytes) {
    return Input.stream("input", new ByteArrayInputStream(bytes));
  }
}
