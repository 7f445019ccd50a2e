package dev.sfpc.lsp;

import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.Parser;
import dev.sfpc.parse.PartialParse;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that the editor holds. Their text stands in for what is on disk. */
final class OpenFiles {
  /** A larger file is not taken as the context of another, which is checked at every keystroke. */
  private static final long LARGEST_INCLUDER_BYTES = 1 << 20;

  private static final int MOST_NEIGHBOURS = 500;

  private final ParseOptions options;
  private final Map<String, OpenFile> byUri = new LinkedHashMap<>();
  private final Map<String, Optional<Path>> outermostIncluders = new HashMap<>();

  OpenFiles(ParseOptions options) {
    this.options = options;
  }

  void put(OpenFile file) {
    byUri.put(file.uri(), file);
  }

  void remove(String uri) {
    byUri.remove(uri);
  }

  @Nullable OpenFile get(String uri) {
    return byUri.get(uri);
  }

  Collection<OpenFile> all() {
    return byUri.values();
  }

  /** Makes the next parse of each file look for its includer anew. */
  void forgetIncluders() {
    outermostIncluders.clear();
  }

  /** The editor's own spelling, if it has the file open. */
  String uriOf(SourceFile file) {
    return all().stream()
        .filter(open -> open.is(file))
        .map(OpenFile::uri)
        .findFirst()
        .orElseGet(() -> Path.of(file.name()).toUri().toString());
  }

  /** Parses {@code file}, whose text may differ from the editor's. */
  FileInContext parse(OpenFile file) {
    Map<Path, String> unsaved = new HashMap<>();
    for (OpenFile open : Stream.concat(all().stream(), Stream.of(file)).toList()) {
      if (open.path() != null) {
        unsaved.put(OpenFile.identity(open.path()), open.text());
      }
    }
    return outermostIncluders
        .computeIfAbsent(file.uri(), uri -> outermostIncluder(file, unsaved))
        .flatMap(includer -> within(includer, file, unsaved))
        .orElseGet(
            () -> {
              SourceFile source = file.source();
              return new FileInContext(Parser.partly(source, options, unsaved), source);
            });
  }

  /** A part takes its dialect and many of its names from the file that includes it. */
  private Optional<Path> outermostIncluder(OpenFile file, Map<Path, String> unsaved) {
    if (file.path() == null || hasState(Parser.alone(file.source(), options.dialect()))) {
      return Optional.empty();
    }
    Path outermost = null;
    Set<Path> tried = new HashSet<>(Set.of(OpenFile.identity(file.path())));
    for (Path inner = file.path(); inner != null; ) {
      String stem = String.valueOf(inner.getFileName()).replaceFirst("\\.sfp$", "");
      Path outer = null;
      for (Path candidate : neighboursOf(inner)) {
        SourceFile source = read(candidate, unsaved);
        if (source != null
            && source.text().contains(stem)
            && tried.add(OpenFile.identity(candidate))) {
          Optional<FileInContext> found = within(candidate, file, unsaved);
          if (found.isPresent() && hasState(found.get().parse())) {
            return Optional.of(candidate);
          }
          outer = outer == null && found.isPresent() ? candidate : outer;
        }
      }
      inner = outer;
      outermost = outer != null ? outer : outermost;
    }
    return Optional.ofNullable(outermost);
  }

  private static boolean hasState(PartialParse parse) {
    return parse.whole().statements().stream()
        .anyMatch(
            statement ->
                statement instanceof Statement.StateSyntax
                    || (statement instanceof Statement.ObjectDefinition object
                        && object.target().first().equals("main")));
  }

  /** The open files, then those in the same folder, then those in the folder above. */
  private List<Path> neighboursOf(Path file) {
    List<Path> found = new ArrayList<>();
    all().forEach(open -> Stream.ofNullable(open.path()).forEach(found::add));
    Path folder = file.getParent();
    for (int i = 0; i < 2 && folder != null; i++, folder = folder.getParent()) {
      try (Stream<Path> files = Files.list(folder)) {
        files
            .filter(path -> path.toString().endsWith(".sfp"))
            .sorted()
            .limit(MOST_NEIGHBOURS)
            .forEach(found::add);
      } catch (IOException | UncheckedIOException unreadable) {
        break;
      }
    }
    return found;
  }

  private Optional<FileInContext> within(Path includer, OpenFile file, Map<Path, String> unsaved) {
    SourceFile source = read(includer, unsaved);
    if (source == null) {
      return Optional.empty();
    }
    try {
      PartialParse parse = Parser.partly(source, options, unsaved);
      return parse.statementsByFile().keySet().stream()
          .filter(file::is)
          .findFirst()
          .map(own -> new FileInContext(parse, own));
    } catch (BadInput pastALimit) {
      return Optional.empty();
    }
  }

  private static @Nullable SourceFile read(Path path, Map<Path, String> unsaved) {
    String edited = unsaved.get(OpenFile.identity(path));
    if (edited != null) {
      return edited.length() > LARGEST_INCLUDER_BYTES
          ? null
          : new SourceFile(path.toString(), edited, null);
    }
    try {
      return Files.isRegularFile(path) && Files.size(path) <= LARGEST_INCLUDER_BYTES
          ? Sources.read(path)
          : null;
    } catch (IOException | BadInput unreadable) {
      return null;
    }
  }
}
