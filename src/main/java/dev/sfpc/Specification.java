package dev.sfpc;

import dev.sfpc.normalize.Normalized;
import dev.sfpc.normalize.print.Printout;
import dev.sfpc.normalize.print.Printouts;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.pipeline.Loader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One SFP file with all that it includes, read as a configuration. Loading checks only its syntax;
 * each method that evaluates it throws {@link InputException} for the faults that it then finds.
 */
public final class Specification {
  /** Changes to what the typed dialect prints. */
  public enum Option {
    /** Prints the root, rather than {@code main}. */
    ROOT,
    /** Prints even if a global constraint is false. */
    SKIP_GLOBAL_CONSTRAINTS
  }

  private final ParsedFile parsed;
  private final Loader loader;

  private Specification(ParsedFile parsed, Loader loader) {
    this.parsed = parsed;
    this.loader = loader;
  }

  /**
   * Loads a file with the default options.
   *
   * @throws InputException if it is unreadable, or its syntax is faulty
   */
  public static Specification load(Path file) {
    return load(Input.file(file), LoadOptions.defaults());
  }

  /**
   * Loads an input. Observed values show in {@link #values} and {@link #state}.
   *
   * @throws InputException if an include is unreadable, or the syntax is faulty
   */
  public static Specification load(Input input, LoadOptions options) {
    Loader loader = options.loader();
    return new Specification(
        Worker.call(() -> loader.parse(List.of(input.source()))).get(0), loader);
  }

  /** The dialect that was detected or asked for. */
  public Dialect dialect() {
    return Dialect.valueOf(parsed.dialect().name());
  }

  /** What parsing found doubtful. */
  public List<Diagnostic> warnings() {
    return Diagnostic.all(parsed.warnings());
  }

  /**
   * The values by name, in source order. An object is a map like this one, and an array a list of
   * those; other values are as the {@linkplain dev.sfpc package} describes them.
   */
  public Map<String, @Nullable Object> values() {
    return Worker.call(() -> PlainValues.tree(loader.state(parsed).task().objects(), ""));
  }

  /** The same values as a document, which {@link LoadOptions#withState} reads back. */
  public Document state() {
    return Worker.call(
        () -> {
          Normalized state = loader.state(parsed);
          return new Document(Printouts.state(state.task()), state.warnings());
        });
  }

  /** The whole specification, in the shape that its dialect's original tool prints. */
  public Document json(Option... options) {
    boolean root = List.of(options).contains(Option.ROOT);
    boolean checked = !List.of(options).contains(Option.SKIP_GLOBAL_CONSTRAINTS);
    Printout json = Worker.call(() -> loader.json(parsed, root, checked));
    return new Document(json, json.warnings());
  }

  /** Each name with its type, a line each. */
  public List<String> types(Option... options) {
    boolean root = List.of(options).contains(Option.ROOT);
    return List.copyOf(Worker.call(() -> Printouts.types(parsed, root)));
  }
}
