// Draws one step of a run at a time. Text from the program only ever goes into text nodes.
"use strict";
const byId = (id) => document.getElementById(id);
const [about, texts, runs] = JSON.parse(byId("data").textContent);
let run = 0;
let at = 0;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

// Each line is followed by its literals.
function lines(numbers) {
  const drawn = [];
  for (let next = 0; next < numbers.length; drawn.push("\n")) {
    const [start, ...stretches] = texts[numbers[next++]].split("\t");
    drawn.push(start);
    for (const stretch of stretches) {
      const style = ["", "keyword", "literal"][stretch[0]];
      const styled = element("span", style, style === "literal" ? texts[numbers[next++]] : stretch.slice(2));
      drawn.push(stretch[1] === "0" ? styled : element("mark", stretch[1] === "1" ? "redex" : "captured", styled));
    }
  }
  return drawn;
}

function panel([rule, words, ...term]) {
  const caption = element("p", "", element("span", "words", texts[words] || "its image"));
  if (texts[rule]) caption.prepend(element("span", "rule", texts[rule]));
  return element("article", "", caption, element("pre", "", ...lines(term)));
}

// The further steps of the calculus that one step stands for. They are drawn when the reader opens them.
function stepsBeneath(number, count, kept) {
  const opener = element("details", "beneath", element("summary", "", `${count} more ${count > 1 ? "steps" : "step"} of the calculus`));
  const draw = () => {
    opener.append(...kept.map(([, , [source]]) => panel(source)));
    if (kept.length < count) opener.append(element("p", "words", `cpscert explain --beneath ${number} shows them all.`));
  };
  opener.addEventListener("toggle", draw, { once: true });
  return opener;
}

const moments = () => runs[run][1];

// The nearest shift in a direction, or -1.
function shiftFrom(direction) {
  for (let index = at + direction; moments()[index]; index += direction) {
    if (texts[moments()[index][2][0][0]] === "beta-shift") return index;
  }
  return -1;
}

function show(index) {
  const last = moments().length - 1;
  at = Math.max(0, Math.min(last, index));
  const [number, capturedType, [source, ...images], state, folded, beneath] = moments()[at];
  byId("direct").replaceChildren(panel(source));
  if (texts[capturedType]) {
    byId("direct").append(element("p", "typing", "The continuation has the type ", element("code", "", texts[capturedType])));
  }
  if (texts[state]) byId("direct").append(element("pre", "state", texts[state]));
  if (folded) byId("direct").append(stepsBeneath(number, folded, beneath));
  byId("cps").replaceChildren(...images.map(panel));
  if (!images.length) byId("cps").append(element("p", "words", "No step: both terms have the same image."));
  byId("count").value = at === last ? "end" : `step ${number} of ${moments()[last][0] - 1}`;
  byId("slider").value = at;
  byId("back").disabled = at === 0;
  byId("forward").disabled = at === last;
  byId("shift").disabled = shiftFrom(1) < 0;
}

function choose(index) {
  run = index;
  const heading = runs[run][0];
  byId("type").textContent = heading.type ? `: ${heading.type}` : "";
  byId("definitions").replaceChildren(...lines(heading.definitions));
  byId("slider").max = moments().length - 1;
  byId("image").hidden = moments().at(-1)[2].length < 2;
  show(0);
}

function toShift(direction) {
  const index = shiftFrom(direction);
  if (index >= 0) show(index);
}

function switchTheme() {
  const style = document.documentElement.style;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

const keys = {
  arrowleft: () => show(at - 1),
  arrowright: () => show(at + 1),
  home: () => show(0),
  end: () => show(Infinity),
  s: () => toShift(1),
  a: () => toShift(-1),
  t: switchTheme,
};

document.title = `${about.title} · cpscert explain`;
for (const id of ["title", "caption", "source"]) byId(id).textContent = about[id];
byId("theme").onclick = switchTheme;
byId("runs").hidden = runs.length < 2;
if (runs.length) {
  runs.forEach(([heading], index) => byId("runs").add(new Option(heading.title, index)));
  byId("runs").onchange = (event) => choose(Number(event.target.value));
  byId("back").onclick = keys.arrowleft;
  byId("forward").onclick = keys.arrowright;
  byId("shift").onclick = keys.s;
  byId("slider").oninput = (event) => show(Number(event.target.value));
  addEventListener("keydown", (event) => {
    const action = keys[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
  choose(0);
  // A link that ends in #12 opens at step 12.
  show((Number.parseInt(location.hash.slice(1)) || 0) - moments()[0][0]);
} else {
  for (const part of document.querySelectorAll("nav, main, footer")) part.hidden = true;
}
