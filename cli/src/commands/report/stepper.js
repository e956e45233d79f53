const element = (id) => document.getElementById(id);
const { start, tokens, steps } = JSON.parse(element("trace").textContent);
// How many tokens show behind the next one, and how many tokens or symbols from there on.
const BEHIND = 6;
const AHEAD = 40;
let current = 0;

function chip(kind, text) {
  const span = document.createElement("span");
  span.className = `chip ${kind}`;
  span.textContent = text;
  return span;
}

// Every step but the last takes the top off the stack.
function stackAt(index) {
  const stack = [["token", "$"], start];
  for (const { pushed } of steps.slice(0, index)) {
    stack.pop();
    for (const entry of pushed) stack.push(entry);
  }
  return stack;
}

// Scrolls the table alone, so that the controls stay where they are.
function reveal(cell) {
  const grid = element("grid");
  const [box, place] = [grid, cell].map((node) => node.getBoundingClientRect());
  const corner = grid.querySelector("th").getBoundingClientRect();
  if (place.top < corner.bottom || place.bottom > box.top + grid.clientHeight) {
    grid.scrollTop += place.top - (corner.bottom + box.bottom - place.height) / 2;
  }
  if (place.left < corner.right || place.right > box.left + grid.clientWidth) {
    grid.scrollLeft += place.left - (corner.right + box.right - place.width) / 2;
  }
}

function light({ row, column }) {
  for (const cell of document.querySelectorAll(".lit, .aimed")) cell.classList.remove("lit", "aimed");
  const cells = element(`row-${row}`)?.cells;
  if (!cells) return;
  cells[0].classList.add("aimed");
  if (column === null) return;
  element("grid").querySelector("tr").cells[column + 1].classList.add("aimed");
  cells[column + 1].classList.add("lit");
  reveal(cells[column + 1]);
}

function show(index) {
  current = Math.max(0, Math.min(index, steps.length - 1));
  const step = steps[current];
  const from = Math.max(0, step.position - BEHIND);
  const kind = (position) => (position < step.position ? "read" : position > step.position ? "token" : "token next");
  element("input").replaceChildren(...tokens.slice(from, step.position + AHEAD).map((text, at) => chip(kind(from + at), text)));
  const top = stackAt(current).slice(-AHEAD).reverse();
  element("stack").replaceChildren(...top.map(([kind, text], at) => chip(at ? kind : `${kind} next`, text)));
  element("action").textContent = step.action;
  element("count").textContent = `Step ${current + 1} of ${steps.length}`;
  element("slider").value = current;
  light(step);
}

// The first step on the token that is so many away from the next.
function byToken(distance) {
  const index = steps.findIndex(({ position }) => position >= steps[current].position + distance);
  return index < 0 ? steps.length - 1 : index;
}

element("slider").max = steps.length - 1;
element("slider").addEventListener("input", (event) => show(Number(event.target.value)));
element("back").addEventListener("click", () => show(current - 1));
element("forward").addEventListener("click", () => show(current + 1));
document.addEventListener("keydown", (event) => {
  const distance = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const { top, bottom } = element("table").getBoundingClientRect();
  const isInSight = bottom > 0 && top < innerHeight;
  if (!distance || !isInSight || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(event.shiftKey ? byToken(distance) : current + distance);
});
show(0);
