package dev.sfpc.normalize.state;

import dev.sfpc.source.SourceFile;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an initial state has from outside its file.
 *
 * @param objects the files whose objects join it
 * @param given the state files that are then laid over it, in order
 * @param observed what an observer printed, which is laid over it last
 */
public record InitialData(
    List<ObjectFile> objects, List<SourceFile> given, @Nullable SourceFile observed) {
  public static final InitialData NONE = new InitialData(List.of(), List.of(), null);

  public static InitialData of(@Nullable SourceFile state) {
    return state == null ? NONE : new InitialData(List.of(), List.of(state), null);
  }

  public InitialData seeing(@Nullable SourceFile observation) {
    return new InitialData(objects, given, observation);
  }

  public List<SourceFile> states() {
    return Stream.concat(given.stream(), Stream.ofNullable(observed)).toList();
  }
}
