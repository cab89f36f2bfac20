// Turns what the user does into questions, and hands the answers to the panels.

import { ask, busy } from "./api.js";
import { drawMeasures } from "./comparison.js";
import { drawDefined } from "./defined.js";
import { $ } from "./dom.js";
import { fillFields, fillPassage, typedFields, typedPassage } from "./fields.js";
import { drawGraph, markNode } from "./graph.js";
import { drawNode } from "./node.js";
import { drawPassage, drawSense } from "./passage.js";
import { box, drawCharts, drawHeading, drawWays } from "./pattern.js";
import { first, here, move, pasted, second } from "./place.js";
import { clearProblem, showProblem } from "./problem.js";
import { drawProfile } from "./profile.js";
import { addQueryButtons } from "./query.js";
import { drawSaved, onSave } from "./saved.js";

const NOTHING = { saved: null, look: null, comparison: null, passage: null, node: null, sense: 0 };
const shown = { ...NOTHING, network: null, width: null };
const last = new Map(); // of the slow questions, so that Back and Lead by do not ask them again
const turns = { look: 0, node: 0 }; // an answer that comes after a later question is dropped

const attempt = (work) =>
  busy(work).catch((error) => showProblem(error, { retry: refresh, correct }));

function go(changes, options) {
  move(changes, options);
  scrollTo({ top: 0 });
  return refresh();
}

function goTo(one, other) {
  last.delete("compare");
  return go({ ...first(one), ...second(other) });
}

function askOnce(question, fields) {
  const key = JSON.stringify(fields);
  if (last.get(question)?.key !== key) {
    const answer = ask(question, fields);
    last.set(question, { key, answer });
    answer.catch(() => last.get(question)?.answer === answer && last.delete(question));
  }
  return last.get(question).answer;
}

/** How the address names a pattern that is on show. */
const addressed = (pattern) =>
  pattern && {
    ...(pattern.saved ? { saved: pattern.name } : { text: pattern.text }),
    context: pattern.context,
  };

function refresh() {
  const turn = ++turns.look;
  const { view, ...place } = here();
  const isText = view === "text";
  for (const tab of $("#views").children) tab.ariaPressed = String(Boolean(tab.value) === isText);
  $("#ask").hidden = isText;
  $("#paste").hidden = !isText;
  for (const other of isText ? ["#welcome", "#pattern", "#saved"] : ["#passage"])
    $(other).hidden = true;
  fillFields(place, { text: place.other_text, context: place.other_context });
  if (isText) document.title = "A text · kozima-graph";
  return attempt(async () => {
    const found = { ...NOTHING };
    let failure = null;
    try {
      found.network = await listNetworks(place.network);
      await (isText ? gatherPassage(found) : gatherPatterns(place, found));
    } catch (error) {
      failure = error;
    }
    if (turn !== turns.look) return;
    turns.node += 1;
    Object.assign(shown, found);
    clearProblem();
    $("#welcome").hidden = Boolean(isText || failure || shown.look);
    await draw();
    if (failure) throw failure;
  });
}

/** At an address that the page did not choose. Otherwise a passage in its field is a draft. */
function arrive() {
  fillPassage(pasted());
  return refresh();
}

async function listNetworks(chosen) {
  const { loaded, first: usual } = await ask("networks");
  const network = chosen ?? usual;
  const names = [...new Set([network, ...loaded])].sort();
  $("#network").replaceChildren(...names.map((name) => new Option(name, name)));
  $("#network").value = network;
  return network;
}

/** Fills `found` as far as the answers go, so that a bad word leaves the saved patterns on show. */
async function gatherPatterns(place, found) {
  const { network } = found;
  found.saved = await ask("saved", { network });
  if (!place.text && !place.saved) return;
  found.look = { by: place.by ?? "activity", ...(await ask("look", { ...place, network })) };
  const { pattern, other } = found.look;
  if (!other) return;
  const [context, other_context] = [pattern.context ?? undefined, other.context ?? undefined];
  const texts = { text: pattern.text, other_text: other.text, context, other_context };
  found.comparison = await askOnce("compare", { network, ...texts });
}

async function gatherPassage(found) {
  if (!pasted()) return;
  const fields = { network: found.network, ...pasted() };
  found.passage = { ...fields, ...(await askOnce("read", fields)) };
}

async function draw() {
  const { look, comparison, passage } = shown;
  drawSavedPatterns();
  $("#pattern").hidden = !look;
  $("#passage").hidden = !passage;
  $("#node").hidden = true;
  if (passage) {
    $("#passage .slot").append($("#node"));
    drawPassage(passage, pick);
    await pick(0);
  } else if (look) {
    $(`.${look.other ? "comparison" : "lone"}.slot`).append($("#node"));
    if (look.pattern.saved || look.other?.saved) fillFields(look.pattern, look.other);
    drawHeading(look);
    drawDefined(look, (text) => goTo({ text }));
    drawWays(look, (...patterns) => goTo(...patterns.map(addressed)));
    for (const card of ["#scores", "#overlap", "#sigma"]) $(card).hidden = !comparison;
    if (comparison) drawMeasures(comparison, choose);
    const [leader] = look.panels.graph.rows;
    const meant = look.pattern.senses.find((sense) => sense.word === leader?.word);
    await fetchNode(leader?.node, meant?.definition);
  }
  await redraw();
}

function drawSavedPatterns() {
  $("#saved").hidden = !shown.saved;
  if (!shown.saved) return;
  drawSaved(shown.saved.panels.saved.rows, {
    open: (saved) => goTo({ saved }),
    compare: (saved) => go(shown.look ? second({ saved }) : first({ saved })),
    remove: (name) => attempt(() => remove(name)),
  });
}

/** Everything that depends on the window's width or its colours. */
async function redraw() {
  shown.width = $("main").clientWidth;
  const rows = shown.look && !shown.look.other && shown.look.panels.graph.rows;
  await Promise.all([drawChoice(), rows && drawGraph(box("graph"), rows, choose)]);
  if (rows && shown.node) markNode(shown.node.name);
}

function drawChoice() {
  const { look, passage, node, sense } = shown;
  $("#node").hidden = !node;
  if (node) drawNode(node, choose);
  if (look) return drawCharts(look, { chosen: node?.name, choose });
  const reveal = (place) => pick(place, { reveal: true });
  return passage && drawProfile(box("profile"), passage, sense, reveal);
}

async function fetchNode(name, marked) {
  const turn = ++turns.node;
  const answer = name && (await ask("node", { network: shown.network, node: name }));
  if (turn === turns.node) shown.node = answer ? { name, marked, ...answer } : null;
}

/** Show a node, and mark its unit that has this definition. */
function choose(name, definition) {
  return attempt(async () => {
    await fetchNode(name, definition);
    if (!shown.node) return;
    clearProblem();
    markNode(shown.node.name);
    await drawChoice();
    const { top } = $("#node").getBoundingClientRect();
    if (top < 0 || top > innerHeight - 200) {
      $("#node").scrollIntoView({ behavior: "smooth", block: "nearest" });
    }
  });
}

/** Show a sense of the passage, and its node if there is one. */
function pick(place, { reveal = false } = {}) {
  const { senses, panels } = shown.passage;
  const { word, word_class, definition } = senses[place] ?? {};
  const row = panels.headwords.rows.find(
    (one) =>
      one.word === word && one.word_class === word_class && one.definitions.includes(definition),
  );
  shown.sense = place;
  drawSense(senses, place, { reveal });
  return attempt(() => fetchNode(row?.node, definition).then(drawChoice));
}

/** Save a typed pattern. It stays on show, as the saved one that it now is. */
async function save(pattern, name = pattern.name) {
  const { look, network } = shown;
  const context = pattern.context ?? "";
  const saved = await ask("save", { network, name, text: pattern.text, context });
  if (look !== shown.look) return;
  shown.saved = saved;
  Object.assign(pattern, { name, saved: true });
  move((pattern === look.pattern ? first : second)(addressed(pattern)), { replace: true });
  drawHeading(look);
  drawSavedPatterns();
}

async function remove(name) {
  await ask("delete", { network: shown.network, name });
  const { saved, other_saved } = here();
  const { pattern, other } = shown.look ?? {};
  const typed = (one) => addressed({ ...one, saved: false });
  if (saved === name) move(first(typed(pattern)), { replace: true });
  if (other_saved === name) move(second(typed(other)), { replace: true });
  await refresh();
}

function correct(unknown, text) {
  if (here().view === "text") return read({ ...typedPassage(), text });
  const plain = (words) => words.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const inOther = !plain($("#text").value).includes(unknown) && $("#other").value;
  return go(inOther ? { other_text: text, other_saved: "" } : { text, saved: "" });
}

function read(passage) {
  last.delete("read");
  fillPassage(passage);
  return go({}, { passage });
}

function panelOf(name) {
  const { look, comparison, passage, node, saved } = shown;
  const panel = look?.panels[name === "leading" ? look.by : name];
  if (panel) {
    const unsaved = [look.pattern, look.other].filter((pattern) => pattern && !pattern.saved);
    return { ...panel, unsaved };
  }
  const answer = [comparison, passage, node, saved].find((one) => one?.panels[name]);
  return { ...answer.panels[name], unsaved: [] };
}

$("#ask").onsubmit = (event) => {
  event.preventDefault();
  goTo(...typedFields(shown.look?.pattern, shown.look?.other));
};
$("#paste").onsubmit = (event) => {
  event.preventDefault();
  read(typedPassage());
};
$("#network").onchange = ({ target }) => {
  const [one, other] = typedFields();
  go({ network: target.value, ...first(one), ...second(other) });
};
$("#by").onchange = ({ target }) => {
  move({ by: target.value });
  refresh();
};
for (const tab of $("#views").children) tab.onclick = () => go({ view: tab.value });
for (const example of $("#examples").children) {
  const { text, other, context } = example.dataset;
  example.onclick = () => goTo({ text, context }, { text: other });
}
onSave((name) => attempt(() => save(shown.look.pattern, name).then(refresh)));
addQueryButtons({
  find: panelOf,
  keep: (patterns) => Promise.all(patterns.map((pattern) => save(pattern))),
  choose,
});

let resizing;
new ResizeObserver(() => {
  clearTimeout(resizing);
  resizing = setTimeout(() => shown.width !== $("main").clientWidth && attempt(redraw), 150);
}).observe($("main"));
matchMedia("(prefers-color-scheme: dark)").onchange = () => attempt(redraw);
addEventListener("popstate", arrive);
arrive();
