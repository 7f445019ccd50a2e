
// The summary, the filters, and the selection that the other parts share.

const workflow = readWorkflow(JSON.parse(byId('data').textContent));
const view = {selected: undefined, matches: [], groups: new Set(), isCriticalOnly: false};

function showSummary() {
  const {steps, rows, length, isParallel, isTimed, bottleneck} = workflow;
  const title = isParallel ? 'Parallel workflow' : 'Sequential workflow';
  byId('title').textContent = title;
  document.title = `${title}, ${countOfSteps(steps.length)}`;
  const figures = [
    ['steps', steps.length, true],
    ['objects', rows.filter((row) => row.isFirst && row.owner).length, rows.some((row) => row.owner)],
    ['cost', steps.reduce((total, step) => total + step.cost, 0), true],
    [isTimed ? 'duration' : 'stages', length, isTimed || isParallel],
    ['most at once', mostAtOnce(steps), isParallel],
  ].filter(([, , isShown]) => isShown);
  byId('summary').append(...figures.map(([name, number]) =>
    element('div', '', element('dt', '', name), element('dd', '', formatNumber(number)))));
  if (bottleneck.length > 0) {
    byId('bottleneck').hidden = false;
    byId('bottleneck').append(
      element('p', '', element('strong', '', 'Limited most by '), code(bottleneck[0])),
      element('p', 'hint', bottleneck.slice(1).join(' · ')));
  }
}

function countOfSteps(count) {
  return `${formatNumber(count)} ${count === 1 ? 'step' : 'steps'}`;
}

function addToggle(mark, name, count, onChange) {
  const button = element('button', '', mark, `${name} × ${formatNumber(count)}`);
  button.setAttribute('aria-pressed', false);
  button.addEventListener('click', () => {
    const isPressed = button.getAttribute('aria-pressed') === 'false';
    button.setAttribute('aria-pressed', isPressed);
    onChange(isPressed);
    filter();
  });
  byId('groups').append(button);
}

function showGroups() {
  if (workflow.isParallel && workflow.steps.length > 0) {
    addToggle(element('span', 'swatch critical'), 'critical path', workflow.criticalPath.length,
      (isPressed) => { view.isCriticalOnly = isPressed; });
  }
  for (const group of workflow.groups) {
    addToggle(swatch(group), group.name, group.size,
      (isPressed) => (isPressed ? view.groups.add(group) : view.groups.delete(group)));
  }
}

function filter() {
  const words = byId('search').value.toLowerCase().split(/\s+/).filter((word) => word);
  const isFound = (step, word) =>
    (/^#\d+$/.test(word) ? searchText(step).startsWith(`${word} `) : searchText(step).includes(word));
  for (const step of workflow.steps) {
    step.isMatch = (step.isCritical || !view.isCriticalOnly)
      && (view.groups.size === 0 || view.groups.has(step.group))
      && words.every((word) => isFound(step, word));
  }
  view.matches = workflow.steps.filter((step) => step.isMatch);
  const all = countOfSteps(workflow.steps.length);
  byId('matches').textContent =
    view.matches.length === workflow.steps.length ? all : `${formatNumber(view.matches.length)} of ${all}`;
  select(view.selected?.isMatch ? view.selected : view.matches[0] ?? view.selected);
}

function select(step) {
  if (!step) return;
  view.selected = step;
  detail.show(step);
  list.reveal(step);
  list.draw();
  timeline.reveal(step);
  timeline.draw();
}

function onKey(event) {
  const search = byId('search');
  if (event.target !== search && event.key === '/' && !event.ctrlKey && !event.metaKey) {
    search.focus();
    search.select();
  } else if (event.target === search && (event.key === 'Enter' || event.key === 'ArrowDown')) {
    byId('list').focus();
  } else if (event.key === 'Escape') {
    search.value = '';
    filter();
  } else {
    return;
  }
  event.preventDefault();
}

showSummary();
showGroups();
const detail = new StepDetail(workflow, select);
const list = new StepList(workflow, view, select);
const timeline = new Timeline(workflow, view, select);
byId('search').addEventListener('input', filter);
document.addEventListener('keydown', onKey);
filter();
if (workflow.steps.length === 0) {
  byId('detail').append('No changes: there is nothing to do.');
}
