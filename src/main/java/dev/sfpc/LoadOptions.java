package dev.sfpc;

import static java.util.Objects.requireNonNull;

import dev.sfpc.normalize.state.InitialData;
import dev.sfpc.normalize.state.ObjectFile;
import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.pipeline.Loader;
import dev.sfpc.pipeline.Stages;
import dev.sfpc.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How inputs are read. By default the dialect is detected, and nothing else is set. */
public final class LoadOptions {

  private static final LoadOptions DEFAULTS = new LoadOptions(new LoadSettings());

  /** Changed only between its copying and its publication in a final field. */
  private static final class LoadSettings {
    ParseOptions parsing = ParseOptions.DEFAULT;
    List<ObjectFile> objects = List.of();
    List<SourceFile> states = List.of();
    @Nullable StateObserver observer;
    boolean repair;
    Stages stages = MonitoredStages.SILENT;
  }

  private final LoadSettings settings;

  private LoadOptions(LoadSettings settings) {
    this.settings = settings;
  }

  /** The options to start from. */
  public static LoadOptions defaults() {
    return DEFAULTS;
  }

  /** Reads every file in this dialect, without detection. */
  public LoadOptions withDialect(Dialect dialect) {
    return with(
        copy -> copy.parsing = copy.parsing.withDialect(SourceDialect.valueOf(dialect.name())));
  }

  /**
   * Also looks for includes in these folders, in order, after the including file's folder and the
   * working directory. The library does not read {@code SFP_LIB}.
   */
  public LoadOptions withLibraries(List<Path> folders) {
    ParseOptions parsing = settings.parsing;
    return with(
        copy ->
            copy.parsing =
                new ParseOptions(parsing.workingDirectory(), folders, parsing.dialect()));
  }

  /** Lays observed values, in JSON or YAML, over the initial state. */
  public LoadOptions withState(Input observed) {
    return with(copy -> copy.states = List.of(observed.source()));
  }

  /**
   * Asks {@code observer} for the whole state at each loading, and lays that over the initial state
   * last of all. If it fails, loading throws {@link ToolException}.
   */
  public LoadOptions withObserver(StateObserver observer) {
    return with(copy -> copy.observer = requireNonNull(observer));
  }

  /**
   * Adds objects to the initial state, after those of earlier calls. The input is JSON or YAML that
   * maps schemas to the names of their objects, and those to their attributes.
   */
  public LoadOptions withObjects(Input objects) {
    return adding(new ObjectFile(null, objects.source()));
  }

  /**
   * Adds objects of one schema: a CSV table with a column {@code name}, or JSON or YAML that maps
   * names to attributes.
   */
  public LoadOptions withObjects(String schema, Input objects) {
    return adding(new ObjectFile(requireNonNull(schema), objects.source()));
  }

  /**
   * Tolerates global constraints that are false initially. The plan must mend each, and keep it so.
   */
  public LoadOptions withRepair(boolean repair) {
    return with(copy -> copy.repair = repair);
  }

  /** Reports the stages of loading to {@code monitor}. */
  public LoadOptions withMonitor(Monitor monitor) {
    return with(copy -> copy.stages = new MonitoredStages(monitor));
  }

  private LoadOptions adding(ObjectFile more) {
    return with(
        copy -> copy.objects = Stream.concat(copy.objects.stream(), Stream.of(more)).toList());
  }

  private LoadOptions with(Consumer<LoadSettings> change) {
    LoadSettings copy = new LoadSettings();
    copy.parsing = settings.parsing;
    copy.objects = settings.objects;
    copy.states = settings.states;
    copy.observer = settings.observer;
    copy.repair = settings.repair;
    copy.stages = settings.stages;
    change.accept(copy);
    return new LoadOptions(copy);
  }

  ParseOptions parsing() {
    return settings.parsing;
  }

  /** Asks the observer, if there is one. */
  Loader loader() {
    InitialData data = new InitialData(settings.objects, settings.states, null);
    StateObserver observer = settings.observer;
    if (observer != null) {
      data =
          data.seeing(
              Worker.call(
                  () ->
                      settings.stages.run(
                          "observe", () -> new ObserverSource(observer).observe(List.of()))));
    }
    return new Loader(settings.parsing, data, settings.repair, settings.stages);
  }
}
