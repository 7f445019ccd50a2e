package dev.sfpc.execute;

import dev.sfpc.execute.journal.Survivors;
import dev.sfpc.process.Invocation;
import dev.sfpc.process.Subprocess;
import dev.sfpc.render.script.ScriptCall;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Sources;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Carries out each step by running its script. */
public final class Scripts implements AttemptHandler {
  private static final int SHOWN_PROBLEMS = 20;
  private static final int INSPECTED_BYTES = 4096;
  private static final Pattern WINDOWS_TEXT = Pattern.compile("[^\r\n]*\r");

  // What the JDK encodes arguments in, turning a character that it lacks into '?'.
  private static final Charset ARGUMENTS =
      Runtime.version().feature() == 17
          ? Charset.defaultCharset()
          : Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

  private final Path home;
  private final Map<String, String> environment;

  /**
   * Throws {@link BadInput} if {@code home} is not a folder.
   *
   * @param home the folder that holds the scripts, and in which they run
   * @param environment what the scripts inherit
   */
  public Scripts(Path home, Map<String, String> environment) {
    try {
      this.home = home.toRealPath();
      if (!Files.isDirectory(this.home)) {
        throw new FileSystemException(null, null, "it is not a folder");
      }
    } catch (IOException e) {
      throw new BadInput(ExecuteMessage.NO_HOME.error(null, home, Sources.reason(e)));
    }
    this.environment = Map.copyOf(environment);
  }

  @Override
  public void check(List<StepContext> steps) {
    Set<Problem> problems = new LinkedHashSet<>();
    Set<Path> scripts = new HashSet<>();
    for (StepContext step : steps) {
      try {
        Path script = find(step, ScriptCall.of(step.step(), step.id()));
        if (scripts.add(script) && hasWindowsLineEnds(script)) {
          problems.add(
              ExecuteMessage.CRLF_SCRIPT
                  .error(null, Printable.of(home.relativize(script).toString()))
                  .withHint("convert it, as with dos2unix"));
        }
      } catch (BadInput e) {
        problems.addAll(e.problems());
      }
    }
    List<Problem> shown = new ArrayList<>(problems.stream().limit(SHOWN_PROBLEMS).toList());
    if (problems.size() > shown.size()) {
      shown.add(ExecuteMessage.MORE.error(null, problems.size() - shown.size()));
    }
    if (!shown.isEmpty()) {
      throw new BadInput(shown);
    }
  }

  /** The command as it could be typed in {@code SFP_HOME}, with the step in a comment. */
  @Override
  public String describe(StepContext step) {
    ScriptCall call = ScriptCall.of(step.step(), step.id());
    Path script = find(step, call);
    return Printable.of(
        words(script, home.relativize(script), call).stream()
            .map(ScriptCall::quote)
            .collect(Collectors.joining(" ", "", "  # " + step.label())));
  }

  @Override
  public void run(StepAttempt attempt) throws IOException {
    StepContext step = attempt.step();
    ScriptCall call = ScriptCall.of(step.step(), step.id());
    Path script = find(step, call);
    Map<String, String> variables = new HashMap<>(environment);
    ScriptCall.OPTIONAL_VARIABLES.forEach(variables::remove);
    variables.putAll(call.environment());
    variables.put("SFP_HOME", home.toString());
    variables.put("PWD", home.toString());
    variables.put(Survivors.MARK, attempt.mark());
    Invocation command =
        new Invocation(words(script, script, call), home, variables).leavingChildren();
    int code;
    try {
      code = Subprocess.runLogged(command, attempt.createLog(), attempt::runsAs);
    } catch (IOException e) {
      throw new IOException("cannot start " + command.words().get(0) + ": " + Sources.reason(e), e);
    }
    if (code != 0) {
      throw new IOException(home.relativize(script) + " exited with " + code);
    }
    attempt.vouch();
  }

  /** A shell takes the carriage return for part of a word, and so does the kernel after #!. */
  private static boolean hasWindowsLineEnds(Path script) {
    try (InputStream in = Files.newInputStream(script)) {
      String start = new String(in.readNBytes(INSPECTED_BYTES), StandardCharsets.ISO_8859_1);
      return File.separatorChar == '/'
          && WINDOWS_TEXT.matcher(start).lookingAt()
          && start.indexOf('\0') < 0;
    } catch (IOException onlyExecutable) {
      return false;
    }
  }

  private static List<String> words(Path script, Path spelled, ScriptCall call) {
    Stream<String> program =
        Files.isExecutable(script)
            ? Stream.of(spelled.toString())
            : Stream.of("bash", spelled.toString());
    return Stream.concat(program, call.arguments().stream()).toList();
  }

  private Path find(StepContext step, ScriptCall call) {
    String action = Printable.of(step.step().path());
    try {
      if (!ARGUMENTS.newEncoder().canEncode(String.join(" ", call.arguments()) + " " + action)) {
        throw notEncodable(action);
      }
      for (String candidate : call.candidates()) {
        if (Files.isRegularFile(home.resolve(candidate))) {
          return confined(candidate, action);
        }
      }
    } catch (InvalidPathException e) {
      throw notEncodable(action);
    }
    throw new BadInput(
        ExecuteMessage.NO_SCRIPT
            .error(null, action)
            .withHint("looked in " + home + " for " + String.join(", ", call.candidates())));
  }

  private Path confined(String candidate, String action) {
    Path script = home.resolve(candidate);
    try {
      Path real = script.toRealPath();
      if (!real.startsWith(home)) {
        throw new BadInput(ExecuteMessage.OUTSIDE_HOME.error(null, action, candidate, real));
      } else if (!Files.isExecutable(real) && !Files.isReadable(real)) {
        throw new FileSystemException(null, null, "permission denied");
      }
      return script;
    } catch (IOException e) {
      throw new BadInput(
          ExecuteMessage.UNREADABLE_SCRIPT.error(null, action, candidate, Sources.reason(e)));
    }
  }

  private static BadInput notEncodable(String action) {
    return new BadInput(
        ExecuteMessage.NOT_ENCODABLE.error(null, action).withHint("set LC_ALL=C.UTF-8"));
  }
}
