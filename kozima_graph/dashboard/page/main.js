// Turns what the user does into questions, and hands the answers to the panels.

import { ask, busy } from "./api.js";
import { $ } from "./dom.js";
import { drawGraph, markNode } from "./graph.js";
import { drawNode } from "./node.js";
import { box, drawCharts, drawHeading } from "./pattern.js";
import { first, here, move, second } from "./place.js";
import { clearProblem, showProblem } from "./problem.js";
import { addQueryButtons } from "./query.js";
import { drawSaved, onSave } from "./saved.js";

const shown = { network: null, look: null, saved: null, node: null, width: null };
const turns = { look: 0, node: 0 }; // an answer that comes after a later question is dropped

const attempt = (work) =>
  busy(work).catch((error) => showProblem(error, { retry: refresh, correct }));

function go(changes) {
  move(changes);
  scrollTo({ top: 0 });
  return refresh();
}

function refresh() {
  const turn = ++turns.look;
  const place = here();
  $("#text").value = place.text ?? "";
  $("#other").value = place.other_text ?? "";
  return attempt(async () => {
    const found = { look: null, saved: null };
    let failure = null;
    try {
      await gather(place, found);
    } catch (error) {
      failure = error;
    }
    if (turn !== turns.look) return;
    Object.assign(shown, found, { node: null });
    clearProblem();
    $("#welcome").hidden = Boolean(failure || shown.look);
    await draw();
    if (failure) throw failure;
  });
}

/** Fills `found` as far as the answers go, so that a bad word leaves the saved patterns on show. */
async function gather(place, found) {
  const { loaded, first: usual } = await ask("networks");
  const network = (found.network = place.network ?? usual);
  const names = [...new Set([network, ...loaded])].sort();
  $("#network").replaceChildren(...names.map((name) => new Option(name, name)));
  $("#network").value = network;
  found.saved = await ask("saved", { network });
  if (!place.text && !place.saved) return;
  found.look = { by: place.by ?? "activity", ...(await ask("look", { ...place, network })) };
}

async function draw() {
  const { look } = shown;
  drawSavedPatterns();
  $("#pattern").hidden = !look;
  if (!look) return;
  $("#text").value = look.pattern.text;
  $("#other").value = look.other?.text ?? "";
  drawHeading(look);
  const node = look.panels.graph.rows[0]?.node;
  $("#node").hidden = !node;
  if (node) await fetchNode(node);
  await redraw();
}

function drawSavedPatterns() {
  $("#saved").hidden = !shown.saved;
  if (!shown.saved) return;
  drawSaved(shown.saved.panels.saved.rows, {
    open: (saved) => go({ ...first({ saved }), ...second({}) }),
    compare: (saved) => go(shown.look ? second({ saved }) : first({ saved })),
    remove: (name) => attempt(() => remove(name)),
  });
}

/** Everything that depends on the window's width or its colours. */
async function redraw() {
  shown.width = $("main").clientWidth;
  if (!shown.look) return;
  await Promise.all([drawChoice(), drawGraph(box("graph"), shown.look.panels.graph.rows, choose)]);
  if (shown.node) markNode(shown.node.name);
}

function drawChoice() {
  if (shown.node) drawNode(shown.node.name, shown.node.panels, choose);
  return shown.look && drawCharts(shown.look, { chosen: shown.node?.name, choose });
}

async function fetchNode(name) {
  const turn = ++turns.node;
  const answer = await ask("node", { network: shown.network, node: name });
  if (turn === turns.node) shown.node = { name, ...answer };
}

function choose(name) {
  return attempt(async () => {
    await fetchNode(name);
    if (!shown.node) return;
    clearProblem();
    markNode(shown.node.name);
    await drawChoice();
    $("#definitions").scrollTop = 0;
    const { top } = $("#node").getBoundingClientRect();
    if (top < 0 || top > innerHeight - 200) {
      $("#node").scrollIntoView({ behavior: "smooth", block: "nearest" });
    }
  });
}

/** Save a typed pattern. It stays on show, as the saved one that it now is. */
async function save(pattern, name = pattern.name) {
  const { look, network } = shown;
  const saved = await ask("save", { network, name, text: pattern.text });
  if (look !== shown.look) return;
  shown.saved = saved;
  Object.assign(pattern, { name, saved: true });
  move((pattern === look.pattern ? first : second)({ saved: name }), { replace: true });
  drawHeading(look);
  drawSavedPatterns();
}

async function remove(name) {
  await ask("delete", { network: shown.network, name });
  const { saved, other_saved } = here();
  if (saved === name) move(first({ text: shown.look?.pattern.text }), { replace: true });
  if (other_saved === name) move(second({ text: shown.look?.other.text }), { replace: true });
  await refresh();
}

function correct(unknown, text) {
  const plain = (words) => words.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const inOther = !plain($("#text").value).includes(unknown) && $("#other").value;
  return go((inOther ? second : first)({ text }));
}

function panelOf(name) {
  const { look, node, saved } = shown;
  const panel = look?.panels[name];
  if (!panel) return { ...(node?.panels[name] ?? saved.panels[name]), unsaved: [] };
  const patterns = $(`#${name}`).matches(".comparison")
    ? [look.pattern, look.other]
    : [look.pattern];
  return { ...panel, unsaved: patterns.filter((pattern) => !pattern.saved) };
}

/** A saved pattern stays what it is until its text is edited. */
function typed(input, pattern) {
  const same = pattern?.saved && input.value === pattern.text.replace(/[\r\n]/g, "");
  return same ? { saved: pattern.name } : { text: input.value.trim() };
}

$("#ask").onsubmit = (event) => {
  event.preventDefault();
  if (!$("#text").value.trim()) [$("#text").value, $("#other").value] = [$("#other").value, ""];
  const { pattern, other } = shown.look ?? {};
  go({ ...first(typed($("#text"), pattern)), ...second(typed($("#other"), other)) });
};
$("#network").onchange = ({ target }) =>
  go({
    network: target.value,
    ...first({ text: $("#text").value }),
    ...second({ text: $("#other").value }),
  });
$("#by").onchange = ({ target }) => go({ by: target.value });
for (const example of $("#examples").children) {
  const { text, other } = example.dataset;
  example.onclick = () => go({ ...first({ text }), ...second({ text: other }) });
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
addEventListener("popstate", refresh);
refresh();
