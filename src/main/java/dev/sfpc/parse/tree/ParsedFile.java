package dev.sfpc.parse.tree;

import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import java.util.List;

/**
 * A file with its includes and imports spliced in, in source order. A file that is included twice
 * is read once, so that its statements recur with equal spans.
 */
public record ParsedFile(
    SourceDialect dialect, SourceFile file, List<Statement> statements, List<Problem> warnings) {}
