package dev.sfpc.normalize.state;

import dev.sfpc.source.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * Objects in JSON, YAML or CSV.
 *
 * @param schema that of every object in it; null if the file maps schemas to their objects
 */
public record ObjectFile(@Nullable String schema, SourceFile file) {}
