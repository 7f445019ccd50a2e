package dev.sfpc.normalize.names;

import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Types;
import java.util.List;

/**
 * What names are bound against.
 *
 * @param initial the file that gives the state, with the actions and types of a goal file merged in
 * @param files the goal file first; their top levels hold enums and constants
 * @param checking whether to look into what no plan needs, and let pass what only planning refuses
 */
public record Setting(Model initial, List<Model> files, boolean checking, Report report) {
  public Types types() {
    return initial.types();
  }

  public boolean isTyped() {
    return initial.isTyped();
  }

  public Setting muted() {
    return new Setting(initial, files, checking, Report.muted());
  }
}
