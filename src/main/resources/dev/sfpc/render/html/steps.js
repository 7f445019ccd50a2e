
// The list of steps, and the account of the selected one.

const LIST_ROW = 26;
const SHOWN_AT_FIRST = 20;

const byId = (id) => document.getElementById(id);
const formatNumber = (number) => number.toLocaleString('en-US');

/** A new element. Strings among the children become text, never markup. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function swatch(group) {
  const made = element('span', 'swatch');
  made.style.background = `var(${group.color})`;
  return made;
}

function timeOf(workflow, step) {
  return workflow.isTimed
    ? `${formatNumber(step.start)} to ${formatNumber(step.end)}`
    : `stage ${formatNumber(step.end)}`;
}

/** Only the rows in view exist, so the list is as quick with 30,000 steps as with 30. */
class StepList {
  constructor(workflow, view, select) {
    Object.assign(this, {workflow, view, select});
    this.box = byId('list');
    this.box.addEventListener('scroll', () => this.draw());
    this.box.addEventListener('keydown', (event) => this.onKey(event));
    new ResizeObserver(() => this.draw()).observe(this.box);
  }

  onKey(event) {
    const {matches, selected} = this.view;
    const at = matches.indexOf(selected);
    const page = Math.floor(this.box.clientHeight / LIST_ROW);
    const target = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + page,
      PageUp: at - page,
      Home: 0,
      End: matches.length - 1,
    }[event.key];
    if (target !== undefined) {
      event.preventDefault();
      this.select(matches[Math.max(0, Math.min(matches.length - 1, target))]);
    }
  }

  reveal(step) {
    const {box} = this;
    byId('rows').style.height = `${this.view.matches.length * LIST_ROW}px`;
    const top = this.view.matches.indexOf(step) * LIST_ROW;
    if (top >= 0) {
      box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + LIST_ROW - box.clientHeight));
    }
  }

  draw() {
    const first = Math.floor(this.box.scrollTop / LIST_ROW);
    const shown = this.view.matches.slice(first, first + Math.ceil(this.box.clientHeight / LIST_ROW) + 1);
    byId('rows').replaceChildren(...shown.map((step, i) => this.row(step, first + i)));
    const isShown = shown.includes(this.view.selected);
    this.box.setAttribute('aria-activedescendant', isShown ? `step-${this.view.selected.index}` : '');
  }

  row(step, position) {
    const isMarked = step.isCritical && this.workflow.isParallel;
    const row = element('div', isMarked ? 'row critical' : 'row',
      element('span', 'id hint', step.id),
      swatch(step.group),
      element('span', 'call', step.call),
      element('span', 'hint', timeOf(this.workflow, step)));
    row.id = `step-${step.index}`;
    row.style.top = `${position * LIST_ROW}px`;
    row.setAttribute('role', 'option');
    row.setAttribute('aria-selected', step === this.view.selected);
    row.setAttribute('aria-posinset', position + 1);
    row.setAttribute('aria-setsize', this.view.matches.length);
    row.addEventListener('click', () => this.select(step));
    return row;
  }
}

class StepDetail {
  constructor(workflow, select) {
    Object.assign(this, {workflow, select});
    this.box = byId('detail');
  }

  show(step) {
    const {workflow} = this;
    const facts = [
      ['Changes', listOf(step.changes(), describeChange)],
      ['Purpose', step.purpose],
      ['Waits for', listOf(step.before, (index, i) => this.wait(workflow.steps[index], step, i))
        ?? 'nothing: it can start at once'],
      ['Needs', listOf(step.needs(), ({path, value}) => [code(`${path} = ${value}`)])],
      ['Holds up', listOf(step.after, (index) => [this.link(workflow.steps[index])])],
    ].filter(([, content]) => content);
    const hadFocus = this.box.contains(document.activeElement);
    this.box.replaceChildren(
      element('h2', 'call', `${step.id}. ${step.call}`),
      element('p', 'hint', [timeOf(workflow, step), `cost ${formatNumber(step.cost)}`, ...this.urgency(step)].join(' · ')),
      element('dl', '', ...facts.flatMap(([name, content]) => [element('dt', '', name), element('dd', '', content)])));
    this.box.scrollTop = 0;
    if (hadFocus) this.box.focus();
  }

  urgency(step) {
    if (!this.workflow.isParallel) return [];
    if (step.isCritical) return ['on the critical path'];
    return [step.slack > 0 ? `may slip by ${formatNumber(step.slack)}` : 'any delay here delays the end'];
  }

  link(step) {
    const button = element('button', 'call', `${step.id}. ${step.call}`);
    button.addEventListener('click', () => this.select(step));
    return button;
  }

  wait(earlier, step, position) {
    const reasons = sharedVariables(earlier, step);
    const cause = step.causeOfWait(position);
    if (cause?.kind === 'CONSTRAINT' && cause === step.causeOfWait(position - 1)) {
      reasons.push(['for the same constraint']);
    } else if (cause?.kind === 'CONSTRAINT') {
      reasons.push([`for the constraint at ${cause.place}: `, code(cause.quote)]);
    } else if (cause?.kind === 'SYNCHRONIZED') {
      reasons.push(['both are synchronized, so they take turns']);
    } else if (cause && reasons.length === 0) {
      reasons.push([`for the condition or the effects of the action at ${cause.place}`]);
    } else if (reasons.length === 0) {
      reasons.push([this.unexplained()]);
    }
    return [this.link(earlier), listOf(reasons, (reason) => [element('p', '', ...reason)])];
  }

  unexplained() {
    if (!this.workflow.isParallel) return 'it comes just before in the sequence';
    return this.workflow.isChecked
      ? 'no single variable or constraint was found to need this wait'
      : 'they share no variable; the task may tell, with --validate and --format html';
  }
}

const code = (text, className = '') => element('code', className, text);

function describeChange({path, old, value}) {
  if (old === value) return [code(path), ' stays ', code(value)];
  return old === null
    ? [code(`${path} = `), code(value, 'new')]
    : [code(`${path}: `), code(old, 'old'), ' → ', code(value, 'new')];
}

/** The variables that tie two steps together, each as a phrase. */
function sharedVariables(earlier, later) {
  const byPath = (facts) => new Map(facts.map((fact) => [fact.path, fact]));
  const changesOf = (step) => byPath(step.changes().filter(({old, value}) => old !== value));
  const [set, changed] = [changesOf(earlier), changesOf(later)];
  const needed = byPath(later.needs());
  const reasons = [];
  for (const {path, value} of set.values()) {
    if (needed.get(path)?.value === value) {
      reasons.push(['it sets ', code(`${path} = ${value}`), ', which this step needs']);
    } else if (changed.has(path)) {
      reasons.push(['both change ', code(path)]);
    }
  }
  for (const {path, value} of earlier.needs()) {
    if (changed.has(path) && !set.has(path)) {
      reasons.push(['it needs ', code(`${path} = ${value}`), ', which this step changes']);
    }
  }
  return reasons;
}

/** A list that shows its first few items, and twice as many at each press; null if it is empty. */
function listOf(items, describe) {
  const list = element('ul');
  const extend = (from) => {
    const to = Math.min(items.length, Math.max(SHOWN_AT_FIRST, 2 * from));
    for (let i = from; i < to; i++) list.append(element('li', '', ...describe(items[i], i)));
    if (to < items.length) {
      const more = element('button', '', `and ${formatNumber(items.length - to)} more`);
      const last = list.appendChild(element('li', '', more));
      more.addEventListener('click', () => {
        last.remove();
        extend(to);
        list.children[to].tabIndex = -1;
        list.children[to].focus();
      });
    }
  };
  extend(0);
  return items.length > 0 ? list : null;
}
