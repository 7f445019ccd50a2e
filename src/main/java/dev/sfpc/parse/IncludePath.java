package dev.sfpc.parse;

import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Sources;
import dev.sfpc.source.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds included files. A file is read once, by however many names it is reached. */
final class IncludePath {
  private static final Path HERE = Path.of("");

  private final ParseOptions options;
  private final Map<Path, String> unsaved;
  private final Map<Path, SourceFile> byRealPath = new HashMap<>();

  IncludePath(ParseOptions options, Map<Path, String> unsaved) {
    this.options = options;
    this.unsaved = unsaved;
  }

  /** Notes a file that the user named, so that an include of it is seen to be the same file. */
  void register(SourceFile file) {
    Path path = pathOf(file.name());
    Path real = path == null ? null : realPath(path);
    if (real != null) {
      byRealPath.putIfAbsent(real, file);
    }
  }

  /** The file that a statement asks for; throws {@link BadInput} if there is none to read. */
  SourceFile find(Statement.IncludeSyntax include) {
    Path wanted = pathOf(include.name());
    if (wanted == null || include.name().isEmpty()) {
      throw new BadInput(ParseMessage.BAD_FILE_NAME.error(include.at(), include.name()));
    }
    Set<Path> candidates = new LinkedHashSet<>();
    for (Path folder : folders(include.at().file())) {
      for (Path name : include.isImport() ? moduleFiles(wanted) : List.of(wanted)) {
        candidates.add(folder.resolve(name));
      }
    }
    for (Path candidate : candidates) {
      Path real = realPath(candidate);
      if (real != null && Files.isRegularFile(real)) {
        return read(candidate, real, include.at());
      }
    }
    String kind = include.isImport() ? "the module" : "the included file";
    throw new BadInput(
        ParseMessage.NOT_FOUND
            .error(include.at(), kind, include.name())
            .withHint(
                candidates.stream()
                    .map(Path::toString)
                    .collect(Collectors.joining(", ", "looked for ", ""))));
  }

  private Set<Path> folders(SourceFile includer) {
    Set<Path> folders = new LinkedHashSet<>();
    Path path = pathOf(includer.name());
    if (path != null && path.getParent() != null) {
      folders.add(path.getParent());
    }
    folders.add(HERE);
    folders.addAll(options.libraries());
    return folders;
  }

  private static List<Path> moduleFiles(Path module) {
    return List.of(Path.of(module + ".sfp"), module.resolve(module.getFileName() + ".sfp"));
  }

  private SourceFile read(Path found, Path real, Span includedAt) {
    SourceFile file = byRealPath.get(real);
    if (file == null) {
      // Behind a symbolic link, dropping "a/.." from a name would lead somewhere else.
      Path tidy = found.normalize();
      Path shown = real.equals(realPath(tidy)) ? tidy : found;
      String edited = unsaved.get(real);
      file =
          edited != null
              ? new SourceFile(shown.toString(), edited, includedAt)
              : Sources.read(real, shown.toString(), includedAt);
      byRealPath.put(real, file);
    }
    return file;
  }

  private @Nullable Path realPath(Path path) {
    try {
      return options.workingDirectory().resolve(path).toRealPath();
    } catch (IOException e) {
      return null;
    }
  }

  private static @Nullable Path pathOf(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      return null;
    }
  }
}
