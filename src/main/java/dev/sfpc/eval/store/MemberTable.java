package dev.sfpc.eval.store;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.task.Member;
import dev.sfpc.task.Variable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one member name stands for in each object, looked up on first use. */
public final class MemberTable {
  private static final int PAGE_BITS = 7;
  private static final int UNRESOLVED = 0;
  private static final int MISSING = -1;

  private final VariableStore store;
  private final ValueTable values;
  private final String name;
  private final boolean fluent;

  /** A variable's number plus one, or minus two less the place of a constant. */
  private int[] @Nullable [] pages = {};

  private final LongArrayList constants = new LongArrayList(0);

  MemberTable(VariableStore store, String name, boolean fluent) {
    this.store = store;
    this.name = name;
    this.fluent = fluent;
    values = store.values();
  }

  public String name() {
    return name;
  }

  /** Whether any action assigns a member of this name. */
  public boolean isFluent() {
    return fluent;
  }

  /** The variable of this name in {@code owner}; -1 if it has none that can change. */
  public int variable(long owner) {
    return Math.max(-1, entry(owner) - 1);
  }

  public long value(long owner) {
    int entry = entry(owner);
    if (entry > 0) {
      return store.read(entry - 1);
    }
    return entry == MISSING ? ValueTable.NONE : constants.buffer[-entry - 2];
  }

  private int entry(long owner) {
    int object = values.object(owner);
    if (object < 0) {
      return MISSING;
    }
    int number = object >> PAGE_BITS;
    if (number >= pages.length) {
      pages = Arrays.copyOf(pages, Math.max(number + 1, 2 * pages.length));
    }
    int[] page = pages[number];
    if (page == null) {
      page = new int[1 << PAGE_BITS];
      pages[number] = page;
    }
    int place = object & (page.length - 1);
    if (page[place] == UNRESOLVED) {
      page[place] = resolve(object);
    }
    return page[place];
  }

  private int resolve(int object) {
    Member member = values.entity(object).members().get(name);
    if (member == null) {
      return MISSING;
    } else if (fluent && member instanceof Variable variable) {
      store.locate(variable, object, this);
      return variable.id() + 1;
    }
    constants.add(
        values.encode(
            member instanceof Variable variable
                ? variable.initial()
                : ((Member.Fixed) member).value()));
    return -constants.size() - 1;
  }
}
