
// The timeline. One canvas, the size of the view, draws whichever part is scrolled into it.

const AXIS_HEIGHT = 22;
const FULL_ROW = 24;
const LABELLED_ROW = 12;
const FULL_STEP = 96;
const MOST_EXTENT = 8e6; // Browsers cannot scroll much further.
const MOST_DRAWN_WAITS = 200;
const FONT = '12px system-ui, sans-serif';

class Timeline {
  constructor(workflow, view, select) {
    Object.assign(this, {workflow, view, select, zoom: 0});
    this.box = byId('timeline');
    this.canvas = byId('canvas');
    const durations = workflow.steps.map((step) => step.duration).filter((time) => time > 0);
    this.typicalDuration = Float64Array.from(durations).sort()[durations.length >> 1] ?? 1;
    this.longestName = workflow.rows.reduce((most, row) => Math.max(most, row.owner.length), 6);

    this.box.addEventListener('scroll', () => this.draw());
    this.box.addEventListener('keydown', (event) => this.onKey(event));
    this.canvas.addEventListener('click', (event) => select(this.stepAt(event)));
    this.canvas.addEventListener('mousemove', (event) => {
      this.canvas.title = this.stepAt(event)?.call ?? '';
      this.canvas.style.cursor = this.canvas.title ? 'pointer' : '';
    });
    byId('zoom-in').addEventListener('click', () => this.zoomTo(this.zoom + 1));
    byId('zoom-out').addEventListener('click', () => this.zoomTo(this.zoom - 1));
    byId('zoom-fit').addEventListener('click', () => this.zoomTo(0));
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.draw());
    new ResizeObserver(() => this.layOut()).observe(this.box);
    this.layOut();
  }

  /** At zoom 0 everything fits. Each level doubles both scales, until each is large enough. */
  layOut() {
    const {workflow, box} = this;
    this.width = box.clientWidth;
    this.height = box.clientHeight;
    this.left = Math.min(this.width / 4, 24 + 7.5 * this.longestName);
    const length = Math.max(1, workflow.length);
    const fitUnit = Math.max(1, this.width - this.left - 16) / length;
    const fitRow = Math.max(1, this.height - AXIS_HEIGHT - 6) / Math.max(1, workflow.rows.length);
    const fullUnit = Math.max(fitUnit, Math.min(FULL_STEP / this.typicalDuration, MOST_EXTENT / length));
    this.mostZoom = Math.ceil(Math.log2(Math.max(fullUnit / fitUnit, FULL_ROW / fitRow)));
    this.unit = Math.min(fullUnit, fitUnit * 2 ** this.zoom);
    this.rowHeight = Math.min(FULL_ROW, fitRow * 2 ** this.zoom);

    const extent = byId('extent').style;
    extent.width = `${Math.max(this.width, Math.floor(this.left + length * this.unit + 15))}px`;
    extent.height = `${Math.max(this.height, AXIS_HEIGHT + workflow.rows.length * this.rowHeight + 5)}px`;
    this.canvas.width = this.width * devicePixelRatio;
    this.canvas.height = this.height * devicePixelRatio;
    Object.assign(this.canvas.style, {width: `${this.width}px`, height: `${this.height}px`});
    this.draw();
  }

  zoomTo(level) {
    this.zoom = Math.max(0, Math.min(this.mostZoom, level));
    this.layOut();
    this.reveal(this.view.selected, true);
  }

  reveal(step, always = false) {
    if (!step) return;
    const {box} = this;
    const x = step.start * this.unit;
    const y = step.row * this.rowHeight;
    const room = {x: this.width - this.left, y: this.height - AXIS_HEIGHT};
    if (always || x < box.scrollLeft || x + FULL_STEP > box.scrollLeft + room.x) {
      box.scrollLeft = x - room.x / 3;
    }
    if (always || y < box.scrollTop || y + this.rowHeight > box.scrollTop + room.y) {
      box.scrollTop = y - room.y / 2;
    }
  }

  onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || !this.view.selected) return;
    const {steps, rows} = this.workflow;
    const step = this.view.selected;
    const best = (candidates, score) =>
      candidates.reduce((a, b) => (a && score(a) >= score(b) ? a : b), undefined);
    const follow = (indexes, score) => this.select(
      best(indexes.map((index) => steps[index]), (other) => score(other) + (other.isCritical ? 0.5 : 0)));
    const moveTo = (row) =>
      this.select(best(rows[row]?.steps ?? [], (other) => -Math.abs(other.start - step.start)));
    const action = {
      ArrowLeft: () => follow(step.before, (other) => other.end),
      ArrowRight: () => follow(step.after, (other) => -other.slack - other.start),
      ArrowUp: () => moveTo(step.row - 1),
      ArrowDown: () => moveTo(step.row + 1),
      '+': () => this.zoomTo(this.zoom + 1),
      '=': () => this.zoomTo(this.zoom + 1),
      '-': () => this.zoomTo(this.zoom - 1),
      '0': () => this.zoomTo(0),
    }[event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  }

  /** The step nearest to the pointer, if one is within a few pixels. */
  stepAt({offsetX, offsetY}) {
    let nearest;
    let least = 4;
    if (offsetX < this.left || offsetY < AXIS_HEIGHT) return nearest;
    for (const row of this.rowsBetween(offsetY - least, offsetY + least)) {
      for (const step of row.steps) {
        const {x, y, w, h} = this.boundsOf(step);
        const distance = Math.max(0, x - offsetX, offsetX - x - w) + Math.max(0, y - offsetY, offsetY - y - h);
        if (distance < least) [nearest, least] = [step, distance];
      }
    }
    return nearest;
  }

  rowsBetween(top, bottom) {
    const rowAt = (y) => Math.max(0, Math.floor((y - this.originY) / this.rowHeight));
    return this.workflow.rows.slice(rowAt(top), rowAt(bottom) + 1);
  }

  boundsOf(step) {
    const width = step.duration * this.unit;
    const gap = {x: Math.min(3, width / 8), y: this.rowHeight < 4 ? 0 : this.rowHeight / 12};
    return {
      x: this.originX + step.start * this.unit + gap.x,
      y: this.originY + step.row * this.rowHeight + gap.y,
      w: Math.max(2, width - 2 * gap.x),
      h: Math.max(1.5, this.rowHeight - 2 * gap.y),
    };
  }

  draw() {
    const style = getComputedStyle(document.documentElement);
    const colors = {};
    this.color = (name) => (colors[name] ??= style.getPropertyValue(name));
    this.originX = this.left - this.box.scrollLeft;
    this.originY = AXIS_HEIGHT + 2 - this.box.scrollTop;
    const pen = this.canvas.getContext('2d');
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    Object.assign(pen, {font: FONT, textBaseline: 'middle'});
    pen.clearRect(0, 0, this.width, this.height);
    const rows = this.rowsBetween(AXIS_HEIGHT, this.height);
    this.drawAxes(pen, rows);

    pen.save();
    pen.beginPath();
    pen.rect(this.left - 4, AXIS_HEIGHT, this.width, this.height);
    pen.clip();
    this.drawSteps(pen, rows, false);
    this.drawSteps(pen, rows, true);
    if (this.workflow.isParallel) this.drawCriticalPath(pen);
    if (this.view.selected) this.drawSelection(pen, this.view.selected);
    pen.restore();
  }

  drawAxes(pen, rows) {
    const rough = Math.max(1, 80 / this.unit);
    const power = 10 ** Math.floor(Math.log10(rough));
    const interval = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
    const first = Math.ceil(this.box.scrollLeft / this.unit / interval) * interval;
    for (let time = first; this.originX + time * this.unit < this.width; time += interval) {
      const x = Math.round(this.originX + time * this.unit);
      pen.fillStyle = this.color('--line');
      pen.fillRect(x, 4, 1, this.height);
      pen.fillStyle = this.color('--faint');
      const label = formatNumber(this.workflow.isTimed ? time : time + 1);
      if (time < this.workflow.length) pen.fillText(label, x + 4, AXIS_HEIGHT / 2 + 1);
    }
    pen.fillStyle = this.color('--faint');
    pen.fillText(this.workflow.isTimed ? 'time' : 'stage', 12, AXIS_HEIGHT / 2 + 1);

    // Where rows are too thin for a name each, only some have theirs.
    const every = Math.ceil((this.rowHeight < LABELLED_ROW ? FULL_ROW : 1) / this.rowHeight);
    pen.fillStyle = this.color(every > 1 ? '--faint' : '--text');
    for (const row of rows) {
      const index = row.steps[0].row;
      const y = this.originY + (index + 0.5) * this.rowHeight;
      if (index % every === 0 && (row.isFirst || every > 1) && y > AXIS_HEIGHT + 6) {
        pen.fillText(shorten(pen, row.owner, this.left - 20), 12, y);
      }
    }
  }

  /** Of the steps that begin at one pixel only the first is drawn, which keeps an overview quick. */
  drawSteps(pen, rows, areMatches) {
    const drawn = new Set();
    pen.globalAlpha = areMatches ? 1 : 0.18;
    for (const row of rows) {
      for (const step of row.steps) {
        if (step.isMatch !== areMatches) continue;
        const bounds = this.boundsOf(step);
        const pixel = Math.round(bounds.x) * 4096 + Math.round(bounds.y);
        if (bounds.x < this.width && bounds.x + bounds.w > this.left && !drawn.has(pixel)) {
          drawn.add(pixel);
          this.drawStep(pen, step, bounds);
        }
      }
    }
    pen.globalAlpha = 1;
  }

  drawStep(pen, step, {x, y, w, h}) {
    pen.fillStyle = this.color(step.group.color);
    pen.fillRect(x, h < 3 ? Math.round(y) : y, w, h < 3 ? Math.ceil(h) : h);
    const from = Math.max(x, this.left) + 5;
    if (h >= LABELLED_ROW && x + w - from > 20) {
      pen.fillStyle = this.color('--text');
      pen.fillText(shorten(pen, step.action, x + w - from - 3), from, y + h / 2 + 1);
    }
  }

  drawCriticalPath(pen) {
    const path = this.workflow.criticalPath;
    Object.assign(pen, {strokeStyle: this.color('--critical'), lineWidth: this.rowHeight < 4 ? 1 : 1.5});
    path.forEach((step, i) => {
      const {x, y, w, h} = this.boundsOf(step);
      if (x + w < 0) return;
      if (x < this.width) pen.strokeRect(x, y, w, h);
      if (i > 0 && x < 2 * this.width) this.drawWait(pen, path[i - 1], step);
    });
  }

  drawSelection(pen, step) {
    const {steps} = this.workflow;
    Object.assign(pen, {strokeStyle: this.color('--link'), lineWidth: 1.5});
    step.before.slice(0, MOST_DRAWN_WAITS).forEach((index) => this.drawWait(pen, steps[index], step));
    step.after.slice(0, MOST_DRAWN_WAITS).forEach((index) => this.drawWait(pen, step, steps[index]));
    const {x, y, w, h} = this.boundsOf(step);
    const margin = h < 8 ? 3 : 1;
    pen.lineWidth = 2.5;
    pen.strokeRect(x - margin, y - margin, w + 2 * margin, h + 2 * margin);
  }

  drawWait(pen, earlier, later) {
    const from = this.boundsOf(earlier);
    const to = this.boundsOf(later);
    pen.beginPath();
    pen.moveTo(from.x + from.w, from.y + from.h / 2);
    pen.lineTo(to.x, to.y + to.h / 2);
    pen.stroke();
  }
}

function shorten(pen, text, width) {
  const full = pen.measureText(text).width;
  return full <= width ? text : `${text.slice(0, Math.max(0, text.length * width / full - 2))}…`;
}
