package dev.sfpc.execute.journal;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder beside a journal that holds what each attempt at a step printed. */
public final class AttemptLogs {
  private AttemptLogs() {}

  /** Makes the empty log of a step's next attempt. */
  public static Path create(Path journal, int step) throws IOException {
    Path folder = Files.createDirectories(folderOf(journal));
    for (int attempt = 1; ; attempt++) {
      try {
        return Files.createFile(folder.resolve("step-" + step + "-" + attempt + ".log"));
      } catch (FileAlreadyExistsException e) {
        // That of an earlier attempt.
      }
    }
  }

  static void clear(Path journal) {
    try (DirectoryStream<Path> logs = Files.newDirectoryStream(folderOf(journal), "step-*-*.log")) {
      for (Path log : logs) {
        Files.delete(log);
      }
    } catch (IOException e) {
      // There are none, or they stay, and the new ones get later numbers.
    }
  }

  private static Path folderOf(Path journal) {
    return journal.resolveSibling(journal.getFileName() + ".logs");
  }
}
