package dev.sfpc.search.local;

import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;

/**
 * Before a step ends a condition that other work is waiting for, takes those steps that are ready
 * and do no harm: everything that needs a maintenance window is done before the window closes.
 */
final class LastCall {
  private static final int CREDIT_PER_CALL = 4;
  private static final int FEW_ACHIEVERS = 8;

  private final Guide guide;
  private final FlatTask task;
  private final Circuit circuit;
  private final World world;
  private final Achievers achievers;
  private final Regret regret;
  private final int[] cursors;

  /** How many more users may be looked at in vain, which keeps a busy resource linear. */
  private long credit;

  LastCall(Guide guide, World world, Achievers achievers, Regret regret) {
    this.guide = guide;
    this.world = world;
    this.achievers = achievers;
    this.regret = regret;
    task = guide.task();
    circuit = task.circuit();
    cursors = new int[circuit.size()];
    credit = task.size();
  }

  /** Takes such steps; the move stays allowed. */
  void before(int move) {
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      if (task.conditionOf(effect) != Circuit.TRUE) {
        continue;
      }
      int variable = task.variableOf(effect);
      for (int literal : task.literalsListing(task.fact(variable, world.state()[variable]))) {
        if (world.holds(literal) && !circuit.allows(literal, task.valueOf(effect))) {
          serveUsers(literal, move);
        }
      }
    }
  }

  private void serveUsers(int literal, int move) {
    int[] users = guide.landmarks().users(literal);
    credit += CREDIT_PER_CALL;
    for (int i = 0; i < users.length && credit > 0; i++) {
      cursors[literal] = (cursors[literal] + 1) % users.length;
      credit -= serve(users[cursors[literal]], move) ? 0 : 1;
    }
  }

  private boolean serve(int user, int move) {
    guide.effort().spend(2);
    if (!circuit.isLiteral(user) || world.holds(user) || writes(move, circuit.variable(user))) {
      return false;
    }
    int[] effects = achievers.all(user);
    for (int i = 0; i < effects.length && effects.length <= FEW_ACHIEVERS; i++) {
      if (achievers.isAllowed(effects[i])
          && guide.landmarks().isPending(user, world)
          && regret.of(effects[i]) <= regret.negligible()
          && guide.order().isRipe(user, world)) {
        world.apply(task.moveOf(effects[i]));
        if (world.allows(move)) {
          return true;
        }
        world.undoTo(world.stepCount() - 1);
      }
    }
    return false;
  }

  private boolean writes(int move, int variable) {
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      if (task.variableOf(effect) == variable) {
        return true;
      }
    }
    return false;
  }
}
