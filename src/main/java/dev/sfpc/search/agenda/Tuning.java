package dev.sfpc.search.agenda;

/**
 * The constants of the agenda search. None affects whether a plan is right, only how soon one is
 * found and how good it is. Work is counted in the units of {@link WorkMeter}.
 *
 * @param passes how often the goals are tried afresh, those that failed first. Each pass mends one
 *     more layer of a wrong order, and deeper faults are better left to complete search.
 * @param triesPerGoal how often a goal is met again in one pass. Goals that undo each other more
 *     often than this are going round in circles.
 * @param stalls how many rounds the parts of one precondition may undo each other with no gain
 * @param reorderings how often those parts are tried again with the one that failed first
 * @param wastePerGoal the work that one goal may spend on steps that it takes back
 * @param wastePerSize the same for a whole pass, for each variable and constraint. It keeps a
 *     hopeless pass linear.
 * @param lookaheadDepth how many preconditions deep an estimate looks. Three sees "move the guest,
 *     to a host that must be started, which needs power".
 * @param lookaheadFuel how many subgoals one estimate may open, so that it takes constant time
 * @param glanceWork the work after which an estimate opens no further effect or second argument
 * @param sampledParts how many parts of a large conjunction or count stand for all in an estimate
 * @param narrowChoice up to this many values of an argument are all tried; more are searched for
 * @param recentChanges how far back the log is read for objects that have just become free
 * @param fitWindow how many values with room are compared for the best fit. More pack tighter, and
 *     cost a longer scan for each step.
 * @param shortScan how many values a scan looks at where whole scans keep finding nothing
 * @param freeTrials how many values each choice may try at no charge
 * @param trialsPerSize the trials beyond those, for each variable and constraint. Choices with few
 *     right values use them, and running out keeps a full cluster from being quadratic.
 * @param workOfTrial a trial counts once more for each time that it takes this much work
 * @param glancesPerTrial this many values that are ruled out at a glance count as one trial
 * @param strikes after failing this often in a row, a value is tried last until it changes
 * @param fewWriters a variable that more effects write is a hub, and gives no landmarks
 * @param fewUsers a landmark with more users is a hub, and is looked at less and less often
 * @param fewObservers a variable that more constraints read is a hub, and estimates do not try it
 * @param protectionPenalty undoing what a step under way waits for counts as this many steps
 * @param oftenMissed a precondition that this many choices passed over is worth a pass of its own
 * @param futileRivalWork the work that further passes may spend without saving a hundredth of the
 *     cost, about half a second
 * @param trimmedSteps the steps that the trimmer may replay in vain, beyond a few times the plan's
 *     length
 * @param shortPlan up to this length the trimmer tries every step, which takes quadratic time
 * @param widthCalls the most calls among which the width search looks. It tries fewer first.
 * @param widthWork the work that it may spend among that many, which is some thousands of states
 */
record Tuning(
    int passes,
    int triesPerGoal,
    int stalls,
    int reorderings,
    long wastePerGoal,
    long wastePerSize,
    int lookaheadDepth,
    int lookaheadFuel,
    long glanceWork,
    int sampledParts,
    int narrowChoice,
    int recentChanges,
    int fitWindow,
    int shortScan,
    int freeTrials,
    int trialsPerSize,
    int workOfTrial,
    int glancesPerTrial,
    int strikes,
    int fewWriters,
    int fewUsers,
    int fewObservers,
    int protectionPenalty,
    int oftenMissed,
    long futileRivalWork,
    long trimmedSteps,
    int shortPlan,
    int widthCalls,
    long widthWork) {
  static final Tuning USUAL =
      new Tuning(
          /* passes= */ 5,
          /* triesPerGoal= */ 4,
          /* stalls= */ 2,
          /* reorderings= */ 3,
          /* wastePerGoal= */ 20_000,
          /* wastePerSize= */ 30,
          /* lookaheadDepth= */ 3,
          /* lookaheadFuel= */ 16,
          /* glanceWork= */ 500,
          /* sampledParts= */ 5,
          /* narrowChoice= */ 12,
          /* recentChanges= */ 8,
          /* fitWindow= */ 64,
          /* shortScan= */ 128,
          /* freeTrials= */ 24,
          /* trialsPerSize= */ 4,
          /* workOfTrial= */ 64,
          /* glancesPerTrial= */ 8,
          /* strikes= */ 3,
          /* fewWriters= */ 16,
          /* fewUsers= */ 24,
          /* fewObservers= */ 200,
          /* protectionPenalty= */ 20,
          /* oftenMissed= */ 16,
          /* futileRivalWork= */ 1_500_000,
          /* trimmedSteps= */ 25_000,
          /* shortPlan= */ 150,
          /* widthCalls= */ 512,
          /* widthWork= */ 1_000_000);
}
