package dev.sfpc.execute.journal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Where a run is recorded.
 *
 * @param source the files that the run is made from, which the journal's header records; empty
 *     where the user chose the place
 */
public record JournalPlace(Path path, String source) {
  private static final int SUFFIX_LENGTH = 8;

  /**
   * The journal in {@code folder} that is named after the last of the files. Where a run from other
   * files of that name was there first, the name has a suffix.
   */
  public static JournalPlace in(Path folder, List<Path> files) {
    Object name = files.get(files.size() - 1).getFileName();
    String source =
        files.stream().map(file -> spell(file, folder)).collect(Collectors.joining(", "));
    String suffix = UUID.nameUUIDFromBytes(source.getBytes(StandardCharsets.UTF_8)).toString();
    Path own = folder.resolve(name + "." + suffix.substring(0, SUFFIX_LENGTH) + ".journal");
    Path plain = folder.resolve(name + ".journal");
    boolean isTaken = Files.exists(own) || !List.of("", source).contains(sourceOf(plain));
    return new JournalPlace(isTaken ? own : plain, source);
  }

  /** Relative if it is inside the folder, so that the two can be moved together. */
  private static String spell(Path file, Path folder) {
    Path absolute = file.toAbsolutePath();
    Path real = real(absolute.resolveSibling(".")).resolve(String.valueOf(absolute.getFileName()));
    Path home = real(folder);
    return (real.startsWith(home) ? home.relativize(real) : real).toString();
  }

  private static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      return folder.toAbsolutePath().normalize();
    }
  }

  private static String sourceOf(Path journal) {
    try {
      return HistoryReader.fields(LockedFile.firstLine(journal)).getOrDefault("source", "");
    } catch (IOException absentOrRefusedLater) {
      return "";
    }
  }
}
