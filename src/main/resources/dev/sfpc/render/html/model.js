
// The workflow, as PageData.java writes it, with the times and rows that follow from it.

const GROUP_COLORS = 8;

function readWorkflow(data) {
  const text = (number) => (number < 0 ? null : data.texts[number]);
  const steps = data.steps.map(
    ([id, call, owner, action, purpose, cost, duration, needs, changes, waits], index) => ({
      index,
      id: text(id) ?? String(index),
      call: text(call),
      owner: text(owner),
      action: text(action),
      purpose: text(purpose),
      cost,
      duration,
      needs: () => tuples(needs.map(text), 2).map(([path, value]) => ({path, value})),
      changes: () => tuples(changes.map(text), 3).map(([path, old, value]) => ({path, old, value})),
      before: waits.filter((number, i) => i % 2 === 0),
      causeOfWait: (position) => data.causes[waits[2 * position + 1]],
      after: [],
      isCritical: false,
    }));
  data.critical.forEach((index) => { steps[index].isCritical = true; });
  const length = schedule(steps);
  return {
    steps,
    length,
    isParallel: data.parallel,
    isTimed: data.timed,
    isChecked: data.checked,
    bottleneck: data.bottleneck,
    criticalPath: data.critical.map((index) => steps[index]),
    groups: groupsOf(steps),
    rows: rowsOf(steps),
  };
}

function tuples(items, size) {
  return Array.from({length: items.length / size}, (_, i) => items.slice(i * size, (i + 1) * size));
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

/** Starts each step as early as it may, and returns when the last one ends. */
function schedule(steps) {
  let length = 0;
  for (const step of steps) {
    step.start = 0;
    for (const earlier of step.before) {
      step.start = Math.max(step.start, steps[earlier].end);
      steps[earlier].after.push(step.index);
    }
    step.end = step.start + step.duration;
    length = Math.max(length, step.end);
  }
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    const latestEnd = step.after.reduce(
      (latest, later) => Math.min(latest, steps[later].start + steps[later].slack), length);
    step.slack = latestEnd - step.end;
  }
  return length;
}

/** Like steps are those of one action's name. The largest group comes first. */
function groupsOf(steps) {
  return [...groupBy(steps, (step) => step.action)]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([name, members], rank) => {
      const group = {name, size: members.length, color: `--group-${Math.min(rank, GROUP_COLORS - 1)}`};
      members.forEach((step) => { step.group = group; });
      return group;
    });
}

/** Each object has a row, and further rows for those of its steps that overlap. */
function rowsOf(steps) {
  const rows = [];
  const byStart = [...steps].sort((a, b) => a.start - b.start);
  for (const [owner, own] of groupBy(byStart, (step) => step.owner)) {
    const first = rows.length;
    const byEnd = [...own].sort((a, b) => a.end - b.end);
    let ended = 0;
    for (const step of own) {
      const earlier = byEnd[ended];
      if (earlier.row !== undefined && earlier.end <= step.start) {
        step.row = earlier.row;
        ended++;
      } else {
        step.row = rows.push({owner, isFirst: rows.length === first, steps: []}) - 1;
      }
      rows[step.row].steps.push(step);
    }
  }
  return rows;
}

function mostAtOnce(steps) {
  const ends = Float64Array.from(steps, (step) => step.end).sort();
  let ended = 0;
  return Float64Array.from(steps, (step) => step.start).sort().reduce((most, start, started) => {
    while (ended < started && ends[ended] <= start) ended++;
    return Math.max(most, started + 1 - ended);
  }, 0);
}

/** All that a search can find of a step, in lower case. */
function searchText(step) {
  step.searchText ??= [
    `#${step.id}`,
    step.call,
    step.purpose,
    ...step.changes().map(({path, value}) => `${path} = ${value}`),
  ].join(' ').toLowerCase();
  return step.searchText;
}
