// The trace: its path with a timeline of the propositions, its list of steps, and one step in full.

const PATH = { radius: 13, top: 62, rowHeight: 22, longestName: 28, longestRule: 16 };
const MOST_COMPARED = 4e6; // pairs of words

function words(text) {
  return text.match(/"(?:[^"\\]|\\.)*"|\s+|[()[\]{},]|[^\s()[\]{},]+/g) ?? [];
}

// Which words of `after` lie outside a longest subsequence that it shares with `before`.
function newWords(before, after) {
  let start = 0;
  let [rows, columns] = [before.length, after.length];
  while (start < rows && start < columns && before[start] === after[start]) start++;
  while (start < rows && start < columns && before[rows - 1] === after[columns - 1])
    [rows, columns] = [rows - 1, columns - 1];
  const isNew = after.map((_, j) => start <= j && j < columns);
  [rows, columns] = [rows - start, columns - start];
  if (rows * columns > MOST_COMPARED) return isNew;

  const shared = Array.from({ length: rows + 1 }, () => new Uint16Array(columns + 1));
  const agree = (i, j) => before[start + i] === after[start + j];
  for (let i = rows - 1; i >= 0; i--)
    for (let j = columns - 1; j >= 0; j--)
      shared[i][j] = agree(i, j)
        ? shared[i + 1][j + 1] + 1
        : Math.max(shared[i + 1][j], shared[i][j + 1]);
  for (let i = 0, j = 0; i < rows && j < columns; ) {
    if (agree(i, j)) [isNew[start + j], i, j] = [false, i + 1, j + 1];
    else if (shared[i + 1][j] >= shared[i][j + 1]) i++;
    else j++;
  }
  return isNew;
}

function showState(step, previous) {
  const after = words(step.state);
  const isNew = previous ? newWords(words(previous.state), after) : [];
  const state = byId("state");
  state.replaceChildren();
  after.forEach((word, i) => (isNew[i] ? add(state, "mark", word) : state.append(word)));
}

function showChanges(step) {
  byId("changes-title").hidden = step.changes.length === 0;
  byId("changes").replaceChildren();
  for (const { place, before, after } of step.changes) {
    const item = add(byId("changes"), "li", place ? place + " " : "");
    if (before) add(item, "del", after ? before : "− " + before);
    if (before && after) item.append(" ⇒ ");
    if (after) add(item, "ins", before ? after : "+ " + after);
  }
}

function showStep(trace, index) {
  const [step, previous] = [trace.steps[index], trace.steps[index - 1]];
  byId("step-title").textContent = previous ? `Step ${index}: ${step.rule}` : "Initial state";
  showState(step, previous);
  showChanges(step);
  byId("truth").replaceChildren();
  trace.propositions.forEach((name, i) => {
    const value = step.truth[i];
    const item = add(byId("truth"), "li", value ? name : "~ " + name, String(value));
    item.classList.toggle("changed", previous !== undefined && previous.truth[i] !== value);
  });
  byId("bindings-title").hidden = step.bindings.length === 0;
  byId("bindings").replaceChildren();
  for (const [variable, value] of step.bindings) {
    add(byId("bindings"), "dt", variable);
    add(byId("bindings"), "dd", value);
  }
}

function isInLoop(trace, index) {
  return trace.isDeadEnd ? index === trace.steps.length - 1 : index >= trace.loop;
}

function drawPathEdges(svg, trace, count, xOf) {
  const { radius, top } = PATH;
  for (let i = 1; i < count; i++) {
    const [from, to] = [[xOf(i - 1) + radius, top], [xOf(i) - radius, top]];
    const style = { label: trace.steps[i].rule, longest: PATH.longestRule, lift: radius + 6 };
    drawArrow(svg, [from, from, [to[0] - 1, top], to], { ...style, isLit: isInLoop(trace, i - 1) });
  }
  if (trace.loop === undefined && !trace.isDeadEnd) return;
  const [from, to, y] = [xOf(count - 1), xOf(trace.loop ?? count - 1), top - radius];
  const spread = from === to ? 26 : 0;
  const points = [[from + 3, y], [from + spread, y - 48], [to - spread, y - 48], [to - 3, y]];
  const label = trace.isDeadEnd ? "dead end" : trace.steps.at(-1).rule;
  drawArrow(svg, points, { label, longest: PATH.longestRule, isLit: true, lift: 7 });
}

// A true proposition is a thick bar and a false one a thin line, so colour is not needed.
function drawTimeline(svg, trace, count, xOf, pitch) {
  trace.propositions.forEach((name, row) => {
    const y = PATH.top + 34 + row * PATH.rowHeight;
    const x = xOf(0) - pitch / 2 - 8;
    const label = draw(svg, "text", { class: "name", x, y }, abridge(name, PATH.longestName));
    draw(label, "title", {}, name);
    for (let start = 0, end = 1; start < count; start = end++) {
      const value = trace.steps[start].truth[row];
      while (end < count && trace.steps[end].truth[row] === value) end++;
      const height = value ? 14 : 2;
      const corner = { x: xOf(start) - pitch / 2, y: y - height / 2 };
      const width = (end - start) * pitch;
      draw(svg, "rect", { ...corner, width, height, class: `cell ${value}`, rx: 2 });
    }
  });
}

// The state that closes a loop is not drawn twice.
function drawPath(trace) {
  const svg = byId("path");
  const count = trace.steps.length - (trace.loop === undefined ? 0 : 1);
  const longest = (texts, most) =>
    Math.min(most, texts.reduce((n, text) => Math.max(n, text.length), 0));
  const left = longest(trace.propositions, PATH.longestName) * CHARACTER_WIDTH + 12;
  const rules = trace.steps.map((step) => step.rule ?? "");
  const spread = Math.min(180, Math.floor((svg.parentElement.clientWidth - left) / count));
  const pitch = Math.max(64, spread, longest(rules, PATH.longestRule) * CHARACTER_WIDTH + 6);
  const xOf = (index) => left + pitch * (index + 0.5);
  const height = PATH.top + 26 + trace.propositions.length * PATH.rowHeight;
  resize(svg, xOf(count), height);
  drawTimeline(svg, trace, count, xOf, pitch);
  drawPathEdges(svg, trace, count, xOf);
  return trace.steps.slice(0, count).map((_, i) => {
    const node = draw(svg, "g", { class: isInLoop(trace, i) ? "node lit" : "node" });
    draw(node, "circle", { cx: xOf(i), cy: PATH.top, r: PATH.radius });
    draw(node, "text", { x: xOf(i), y: PATH.top }, String(i));
    const column = { x: xOf(i) - pitch / 2, width: pitch, height, rx: 6 };
    return draw(svg, "rect", { ...column, class: "column" });
  });
}

function listSteps(trace) {
  const digits = String(trace.steps.length - 1).length;
  return trace.steps.map((step, i) => {
    const text = `${String(i).padStart(digits)}  ${step.rule ?? "initial state"}`;
    return add(byId("steps"), "li", text, i > trace.loop ? "in-loop" : "");
  });
}

// Scrolls the two lists alone, and never the page.
function reveal(item, column) {
  const list = item.parentElement;
  list.scrollTop = item.offsetTop - list.clientHeight / 2;
  const scroller = byId("path").parentElement;
  scroller.scrollLeft = column.x.baseVal.value - scroller.clientWidth / 2;
}

function showTrace(trace, follow) {
  Object.assign(byId("answer"), { hidden: false, textContent: trace.answer });
  byId("answer").classList.toggle("fails", trace.answer === "FAILS");
  byId("ending").textContent = trace.ending;
  byId("trace").hidden = false;
  const [columns, items, last] = [drawPath(trace), listSteps(trace), trace.steps.length - 1];
  let current = 0;

  const select = (index) => {
    current = Math.max(0, index <= last ? index : trace.loop === undefined ? last : trace.loop + 1);
    const column = current < columns.length ? current : trace.loop;
    makeCurrent(items, current);
    makeCurrent(columns, column);
    reveal(items[current], columns[column]);
    showStep(trace, current);
    follow(trace.steps[current].state);
    byId("previous").disabled = current === 0;
    byId("next").disabled = current === last && trace.loop === undefined;
  };
  const [back, forth] = [() => select(current - 1), () => select(current + 1)];
  const keys = { ArrowLeft: back, k: back, ArrowRight: forth, j: forth };
  Object.assign(keys, { Home: () => select(0), End: () => select(last) });

  document.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keys, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  byId("previous").addEventListener("click", back);
  byId("next").addEventListener("click", forth);
  for (const elements of [items, columns])
    elements.forEach((element, i) => element.addEventListener("click", () => select(i)));
  select(Math.min(last, Number.parseInt(location.hash.slice(1), 10) || 0));
}
