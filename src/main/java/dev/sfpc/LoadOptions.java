package dev.sfpc;

import dev.sfpc.parse.ParseOptions;
import dev.sfpc.pipeline.Loader;
import java.nio.file.Path;
import java.util.List;

/** How inputs are read. By default the dialect is detected, and nothing else is set. */
public final class LoadOptions {
  private static final LoadOptions DEFAULTS =
      new LoadOptions(new Loader(ParseOptions.DEFAULT, null, false, MonitoredStages.SILENT));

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
    return with(loader.parsing().withDialect(dev.sfpc.parse.tree.Dialect.valueOf(dialect.name())));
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
        new Loader(loader.parsing(), observed.source(), loader.repair(), loader.stages()));
  }

  /**
   * Tolerates global constraints that are false initially. The plan must mend each, and keep it so.
   */
  public LoadOptions withRepair(boolean repair) {
    return new LoadOptions(
        new Loader(loader.parsing(), loader.observed(), repair, loader.stages()));
  }

  /** Reports the stages of loading to {@code monitor}. */
  public LoadOptions withMonitor(Monitor monitor) {
    return new LoadOptions(
        new Loader(
            loader.parsing(), loader.observed(), loader.repair(), new MonitoredStages(monitor)));
  }

  private LoadOptions with(ParseOptions parsing) {
    return new LoadOptions(
        new Loader(parsing, loader.observed(), loader.repair(), loader.stages()));
  }

  Loader loader() {
    return loader;
  }
}
