// Everything from the program goes in as text, never as markup.
"use strict";
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const bytes = new TextEncoder().encode(data.source);
const decoder = new TextDecoder();
const textOf = (from, to) => decoder.decode(bytes.subarray(from, to));

function add(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), {textContent: text, className}));
}

// The source, cut wherever a phrase starts or ends.

const typed = data.phrases;
const pieces = [];

function mark(from, to) {
  for (const piece of pieces) piece.element.classList.toggle("marked", piece.from >= from && piece.to <= to);
}

function shortened(text) {
  const flat = text.replace(/\s+/g, " ");
  return flat.length > 48 ? flat.slice(0, 47) + "…" : flat;
}

function showTypeAt(place) {
  const around = typed.filter((each) => each.from <= place && place < each.to);
  if (around.length === 0) return;
  const least = around.reduce((best, each) => (each.to - each.from < best.to - best.from ? each : best));
  mark(least.from, least.to);
  byId("type").textContent = `${shortened(textOf(least.from, least.to))} : ${least.type}`;
}

function drawSource() {
  const cuts = new Set(typed.flatMap((each) => [each.from, each.to]));
  let line = add(byId("source"), "div", "", "line");
  for (let from = 0, to = 0; to <= bytes.length; ++to) {
    const endsLine = bytes[to] === 10;
    if (!cuts.has(to) && !endsLine && to < bytes.length) continue;
    if (from < to) {
      const piece = {from, to, element: add(line, "span", textOf(from, to))};
      piece.element.onmouseenter = () => showTypeAt(piece.from);
      pieces.push(piece);
    }
    from = endsLine ? to + 1 : to;
    if (endsLine && from < bytes.length) line = add(byId("source"), "div", "", "line");
  }
}

/** Each goes under the line that it is about. */
function drawRemarks() {
  const lines = byId("source").querySelectorAll(".line");
  for (const remark of [...data.remarks].reverse()) {
    const notes = document.createElement("div");
    for (const {from, to, message} of [remark, ...remark.reasons]) {
      add(notes, "div", message, notes.firstChild ? "remark reason" : "remark").onmouseenter = () => mark(from, to);
    }
    lines[remark.line - 1].after(notes);
  }
}

// The derivations. lmf has cut each into trees that fit the page.

function drawProof(parent, proof, failures) {
  const state = proof.failure ? " failed" : proof.isUnproved ? " unproved" : "";
  const whole = add(parent, "div", "", `proof${proof.reference ? " reference" : ""}${state}`);
  const column = add(whole, "div");
  const premises = add(column, "div", "", "premises");
  if (proof.reference) add(premises, "a", proof.reference).href = `#${proof.reference}`;
  for (const each of proof.premises) drawProof(premises, each, failures);
  const judgment = add(column, "div", proof.judgment, "judgment");
  judgment.onmouseenter = () => mark(proof.from, proof.to);
  if (proof.rule) add(whole, "span", proof.rule + (proof.failure ? " ✗" : ""), "rule");
  if (proof.failure) failures.push(proof.failure);
}

function drawFigure(figure) {
  const panel = byId("derivation");
  panel.replaceChildren();
  const contexts = add(panel, "div", "", "contexts");
  for (const {name, text} of figure.contexts) add(contexts, "span", `${name} = ${text}`);
  for (const {name, proof} of figure.trees) {
    const tree = add(panel, "div", "", "tree");
    if (name) add(tree, "span", `${name} =`, "name").id = name;
    const failures = [];
    drawProof(tree, proof, failures);
    for (const each of failures) add(panel, "div", `✗ ${each}`, "failure");
  }
}

function drawDerivations() {
  const choice = byId("definition");
  const hasSeveralSystems = data.figures.some((each) => each.system !== data.figures[0].system);
  const fails = (figure) => figure.trees[0].proof.isUnproved;
  for (const each of data.figures) {
    add(choice, "option", each.title + (hasSeveralSystems ? ` (${each.system})` : "") + (fails(each) ? " ✗" : ""));
  }
  choice.selectedIndex = Math.max(0, data.figures.findIndex(fails));
  choice.onchange = () => drawFigure(data.figures[choice.selectedIndex]);
  choice.hidden = data.figures.length === 0;
  choice.hidden ? add(byId("derivation"), "div", "No derivation was recorded.") : choice.onchange();
}

// The stages.

/** Each line of both, as kept, removed or added. Of two long texts, all that differs is replaced. */
function compare(before, after) {
  const columns = after.length + 1;
  const isSmall = before.length * after.length < 16e6;
  const common = new Uint16Array(isSmall ? (before.length + 1) * columns : 0);
  for (let i = before.length - 1; isSmall && i >= 0; --i) {
    for (let j = after.length - 1; j >= 0; --j) {
      const at = i * columns + j;
      common[at] = before[i] === after[j] ? common[at + columns + 1] + 1 : Math.max(common[at + columns], common[at + 1]);
    }
  }
  const kept = new Set(after);
  const lines = [];
  for (let i = 0, j = 0; i < before.length || j < after.length;) {
    const removes = isSmall ? common[(i + 1) * columns + j] >= common[i * columns + j + 1] : !kept.has(before[i]);
    if (before[i] === after[j]) {
      lines.push(["", before[i++]]);
      ++j;
    } else if (i < before.length && (j === after.length || removes)) {
      lines.push(["removed", before[i++]]);
    } else {
      lines.push(["added", after[j++]]);
    }
  }
  return lines;
}

function drawStages() {
  const linesOf = (stage) => stage.text.trimEnd().split("\n");
  data.stages.forEach((stage, index) => {
    const earlier = data.stages[index - 1] ?? stage;
    const isUnchanged = index > 0 && earlier.text === stage.text;
    const button = add(byId("stages"), "button", stage.name, isUnchanged ? "unchanged" : "");
    button.onclick = () => {
      for (const each of byId("stages").children) each.setAttribute("aria-pressed", each === button);
      byId("help").textContent = stage.help + (isUnchanged ? ". The text is unchanged." : ".");
      byId("stage").replaceChildren();
      for (const [change, text] of compare(linesOf(earlier), linesOf(stage))) add(byId("stage"), "div", text, `line ${change}`);
      byId("stage").scrollTop = (byId("stage").querySelector(".added, .removed")?.offsetTop ?? 0) - 40;
    };
  });
  byId("stages").children[Math.min(1, data.stages.length - 1)]?.click();
}

// The output. A line that names a line of the source links to it, and a click on that leads back.

function drawOutput() {
  const name = data.file.split("/").pop() + ":";
  const sourceLines = [...byId("source").querySelectorAll(".line")];
  const pair = (...elements) => {
    for (const each of document.querySelectorAll(".line.marked")) each.classList.remove("marked");
    for (const each of elements) {
      each.classList.add("marked");
      each.parentElement.scrollTop = each.offsetTop - 40;
    }
    return false;
  };
  for (const text of data.output.trimEnd().split("\n")) {
    // C++ spells a character beyond ASCII by its number.
    const plain = text.replace(/\\U(00(?:0[0-9a-f]|10)[0-9a-f]{4})/g, (_, code) => String.fromCodePoint(parseInt(code, 16)));
    const at = plain.lastIndexOf(name);
    const isNamed = at >= 0 && !/[\w.]/.test(plain[at - 1] ?? "");
    const target = isNamed ? sourceLines[parseInt(plain.slice(at + name.length)) - 1] : undefined;
    const line = add(byId("output"), target ? "a" : "div", text, "line");
    if (!target) continue;
    line.href = "#source";
    line.onclick = () => pair(line, target);
    target.onclick ??= line.onclick;
  }
  const first = byId("output").querySelector("a");
  if (!first) return;
  byId("links").textContent = "Click a link to see its line of the source, or that line to come back.";
  byId("output").scrollTop = first.offsetTop - 8;
}

document.title = byId("file").textContent = data.file;
byId("pipeline").textContent = data.pipeline;
Object.assign(byId("messages"), {textContent: data.messages, hidden: !data.messages});
drawSource();
drawRemarks();
drawDerivations();
drawStages();
drawOutput();
