// Plays the trace that stepper.rs writes. The report and the playground both use it.

/** @typedef {[kind: string, text: string]} Entry */
/** @typedef {{ action: string, position: number, pushed: Entry[], row: number | null, column: number | null }} Step */
/** @typedef {{ start: Entry, tokens: string[], steps: Step[] }} Trace */

// How many tokens show behind the next one, and how many tokens or symbols from there on.
const BEHIND = 6;
const AHEAD = 40;

/** @type {(kind: string, text: string) => HTMLElement} */
function chip(kind, text) {
  const span = document.createElement("span");
  span.className = `chip ${kind}`;
  span.textContent = text;
  return span;
}

// Every step but the last takes the top off the stack.
/** @type {(trace: Trace, index: number) => Entry[]} */
function stackAt({ start, steps }, index) {
  /** @type {Entry[]} */
  const stack = [["token", "$"], start];
  for (const { pushed } of steps.slice(0, index)) {
    stack.pop();
    for (const entry of pushed) stack.push(entry);
  }
  return stack;
}

// Scrolls the table alone, so that the controls stay where they are.
/** @type {(grid: Element, corner: DOMRect, place: DOMRect) => void} */
function reveal(grid, corner, place) {
  const box = grid.getBoundingClientRect();
  if (place.top < corner.bottom || place.bottom > box.top + grid.clientHeight) {
    grid.scrollTop += place.top - (corner.bottom + box.bottom - place.height) / 2;
  }
  if (place.left < corner.right || place.right > box.left + grid.clientWidth) {
    grid.scrollLeft += place.left - (corner.right + box.right - place.width) / 2;
  }
}

/** @type {(grid: Element, step: Step) => void} */
function light(grid, { row, column }) {
  for (const cell of grid.querySelectorAll(".lit, .aimed")) cell.classList.remove("lit", "aimed");
  const cells = grid.querySelector(`#row-${row}`)?.children;
  const heads = grid.querySelector("tr")?.children;
  cells?.[0]?.classList.add("aimed");
  const cell = column === null ? undefined : cells?.[column + 1];
  if (column === null || !cell || !heads?.[0]) return;
  heads[column + 1]?.classList.add("aimed");
  cell.classList.add("lit");
  reveal(grid, heads[0].getBoundingClientRect(), cell.getBoundingClientRect());
}

/**
 * @param {Document | HTMLElement} root holds the trace and the table, and hears the arrow keys
 * @param {number} first the step to show
 * @param {(index: number) => void} [onStep]
 */
export function play(root, first = 0, onStep) {
  const element = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (root.querySelector(`#${id}`));
  /** @type {Trace} */
  const trace = JSON.parse(element("trace").textContent);
  const { tokens, steps } = trace;
  const [slider, grid] = [element("slider"), root.querySelector("#grid")];
  let current = 0;

  const show = (/** @type {number} */ index) => {
    current = Math.max(0, Math.min(index, steps.length - 1));
    const step = steps[current];
    if (!step) return;
    const from = Math.max(0, step.position - BEHIND);
    const kind = (/** @type {number} */ at) => (at < step.position ? "read" : at > step.position ? "token" : "token next");
    element("input").replaceChildren(...tokens.slice(from, step.position + AHEAD).map((text, at) => chip(kind(from + at), text)));
    const top = stackAt(trace, current).slice(-AHEAD).toReversed();
    element("stack").replaceChildren(...top.map(([own, text], at) => chip(at ? own : `${own} next`, text)));
    element("action").textContent = step.action;
    element("count").textContent = `Step ${current + 1} of ${steps.length}`;
    slider.value = String(current);
    if (grid) light(grid, step);
    onStep?.(current);
  };

  // The first step on the token that is so many away from the next.
  const byToken = (/** @type {number} */ distance) => {
    const wanted = (steps[current]?.position ?? 0) + distance;
    const index = steps.findIndex(({ position }) => position >= wanted);
    return index < 0 ? steps.length - 1 : index;
  };

  slider.max = String(steps.length - 1);
  slider.addEventListener("input", () => show(Number(slider.value)));
  element("back").addEventListener("click", () => show(current - 1));
  element("forward").addEventListener("click", () => show(current + 1));
  root.addEventListener("keydown", (event) => {
    if (!(event instanceof KeyboardEvent) || event.altKey || event.ctrlKey || event.metaKey) return;
    const distance = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const { top, bottom } = (slider.closest("section") ?? slider).getBoundingClientRect();
    if (!distance || bottom <= 0 || top >= innerHeight) return;
    event.preventDefault();
    show(event.shiftKey ? byToken(distance) : current + distance);
  });
  show(first);
}
