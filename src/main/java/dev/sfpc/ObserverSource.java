package dev.sfpc;

import dev.sfpc.execute.observe.ObserverFailed;
import dev.sfpc.execute.observe.StateSource;
import dev.sfpc.source.Printable;
import dev.sfpc.source.SourceFile;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Asks a caller's observer, and turns whatever it throws into what the stages expect. */
record ObserverSource(StateObserver observer) implements StateSource {
  @Override
  public SourceFile observe(List<String> variables) {
    try {
      return observer.observe(variables).source();
    } catch (InterruptedException | CancellationException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ToolException e) {
      throw new ObserverFailed(String.valueOf(e.getMessage()), e);
    } catch (InputException e) {
      throw new ObserverFailed("what was observed cannot be read:\n" + e.getMessage(), e);
    } catch (Exception e) {
      throw new ObserverFailed("the observer failed: " + Printable.of(e.toString()), e);
    }
  }
}
