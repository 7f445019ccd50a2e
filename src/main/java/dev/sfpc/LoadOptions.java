package dev.sfpc;

import static java.util.Objects.requireNonNull;

import dev.sfpc.normalize.state.ObjectFile;
import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.pipeline.Loader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** How inputs are read. By default the dialect is detected, and nothing else is set. */
public final class LoadOptions {
  private static final LoadOptions DEFAULTS =
      new LoadOptions(
          new Loader(ParseOptions.DEFAULT, null, List.of(), false, MonitoredStages.SILENT));

  private final Loader loader;

  private LoadOptions(Loader loader) {
    this.loader = loader;
  }

  /** The options to start from. */
  public static LoadOptions defaults() {
    return DEFAULTS;
  }

  /** Reads every file in this dialect, without detection. */
  public LoadOptions withDialect(Dialect dialect) {
    return with(loader.parsing().withDialect(SourceDialect.valueOf(dialect.name())));
  }

  /**
   * Also looks for includes in these folders, in order, after the including file's folder and the
   * working directory. The library does not read {@code SFP_LIB}.
   */
  public LoadOptions withLibraries(List<Path> folders) {
    ParseOptions parsing = loader.parsing();
    return with(new ParseOptions(parsing.workingDirectory(), folders, parsing.dialect()));
  }

  /** Lays observed values, in JSON or YAML, over the initial state. */
  public LoadOptions withState(Input observed) {
    return new LoadOptions(
        new Loader(
            loader.parsing(),
            observed.source(),
            loader.objects(),
            loader.repair(),
            loader.stages()));
  }

  /**
   * Adds objects to the initial state, after those of earlier calls. The input is JSON or YAML that
   * maps schemas to the names of their objects, and those to their attributes.
   */
  public LoadOptions withObjects(Input objects) {
    return with(new ObjectFile(null, objects.source()));
  }

  /**
   * Adds objects of one schema: a CSV table with a column {@code name}, or JSON or YAML that maps
   * names to attributes.
   */
  public LoadOptions withObjects(String schema, Input objects) {
    return with(new ObjectFile(requireNonNull(schema), objects.source()));
  }

  /**
   * Tolerates global constraints that are false initially. The plan must mend each, and keep it so.
   */
  public LoadOptions withRepair(boolean repair) {
    return new LoadOptions(
        new Loader(loader.parsing(), loader.observed(), loader.objects(), repair, loader.stages()));
  }

  /** Reports the stages of loading to {@code monitor}. */
  public LoadOptions withMonitor(Monitor monitor) {
    return new LoadOptions(
        new Loader(
            loader.parsing(),
            loader.observed(),
            loader.objects(),
            loader.repair(),
            new MonitoredStages(monitor)));
  }

  private LoadOptions with(ParseOptions parsing) {
    return new LoadOptions(
        new Loader(parsing, loader.observed(), loader.objects(), loader.repair(), loader.stages()));
  }

  private LoadOptions with(ObjectFile more) {
    List<ObjectFile> objects = Stream.concat(loader.objects().stream(), Stream.of(more)).toList();
    return new LoadOptions(
        new Loader(loader.parsing(), loader.observed(), objects, loader.repair(), loader.stages()));
  }

  Loader loader() {
    return loader;
  }
}
