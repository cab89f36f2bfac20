// Turns what the user does into questions, and hands the answers to the panels.

import { ask, askOnce, forget } from "./api.js";
import { choose, chosenNode, drawCard, drawChoice, pick, showChoice } from "./choice.js";
import { drawMeasures } from "./comparison.js";
import { drawDefined } from "./defined.js";
import { $ } from "./dom.js";
import { fillFields, fillPassage, releaseFields, takePassage, typedFields } from "./fields.js";
import { drawGraph, markNode } from "./graph.js";
import { keepVisible, masked, offensiveIn, onSwitch } from "./masks.js";
import { drawPassage } from "./passage.js";
import { box, drawHeading, drawWays } from "./pattern.js";
import { NO_CHOICE, addressed, first, here, move, pasted, question, second } from "./place.js";
import { attempt, onCorrection } from "./problem.js";
import { addQueryButtons } from "./query.js";
import { drawSaved, focusSaved } from "./saved.js";
import { allowSaving, carryName, checkNameIsFor, offerName, remove, save } from "./saving.js";
import { NOTHING, shown } from "./shown.js";
import { respelt } from "./spelling.js";

let turns = 0; // an answer that comes after a later question is dropped
let drawnWidth = null;

const refresh = () => attempt(showPlace);

function go(changes, options) {
  move({ ...changes, ...NO_CHOICE }, options);
  carryName();
  scrollTo({ top: 0 });
  return refresh();
}

function goTo(one, other, more) {
  forget("compare");
  releaseFields(one, other);
  return go({ ...more, ...first(one), ...second(other) });
}

function read(passage) {
  forget("read");
  return go({}, { passage });
}

/** Ask for all that the address names, and draw it. */
async function showPlace() {
  const turn = ++turns;
  const { view, ...place } = here();
  const [isText, asked] = [view === "text", question()];
  shown.asked = null;
  allowSaving(false);
  showView(isText, place);
  const found = { ...NOTHING };
  let failure = null;
  try {
    found.network = await listNetworks(place.network);
    await (isText ? gatherPassage(found) : gatherPatterns(place, found));
  } catch (error) {
    failure = error;
  }
  if (turn !== turns) return;
  Object.assign(shown, found, { asked: failure ? null : asked });
  keepVisible(isText ? typedInPassage(found.passage) : typedInPatterns(place, found.look));
  allowSaving(true);
  $("#welcome").hidden = Boolean(isText || failure || shown.look);
  await draw();
  if (failure) throw failure;
}

function showView(isText, { other_text, other_saved, other_context, ...place }) {
  for (const tab of $("#views").children) tab.ariaPressed = String(Boolean(tab.value) === isText);
  $("#ask").hidden = isText;
  $("#paste").hidden = !isText;
  for (const other of isText ? ["#welcome", "#pattern", "#saved"] : ["#passage"])
    $(other).hidden = true;
  fillFields(place, { text: other_text, saved: other_saved, context: other_context });
  fillPassage(pasted());
  if (isText) document.title = "A text · kozima-graph";
}

/** What the user wrote, and the headwords that it was read as. */
const typedInPatterns = (place, look) =>
  [place, look?.pattern, look?.other].flatMap((one) =>
    ["text", "context", "other_text", "other_context", "words"].flatMap((name) => one?.[name] ?? []),
  );
const typedInPassage = (passage) => [
  pasted()?.text,
  ...(passage?.senses ?? []).map((sense) => sense.word),
];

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
  const compare = (text, other_text, context, other_context) =>
    askOnce("compare", { network, text, other_text, context, other_context });
  const saved = await ask("saved", { network });
  const isAsked = place.text || place.saved;
  if (isAsked || saved.panels.saved.rows.length) found.offensive = await offensiveIn(network);
  found.saved = saved;
  if (!isAsked) return;
  // Started now, so that the engine scores the pair while Neo4j answers for the charts.
  if (place.text && place.other_text) {
    compare(place.text, place.other_text, place.context, place.other_context);
  }
  const by = place.by ?? "activity";
  const only = place.other_text || place.other_saved ? `${by} differences common` : undefined;
  found.look = { by, ...(await ask("look", { ...place, network, only })) };
  const { pattern, other } = found.look;
  if (!other) return;
  const contexts = [pattern.context ?? undefined, other.context ?? undefined];
  found.comparison = await compare(pattern.text, other.text, ...contexts);
}

async function gatherPassage(found) {
  if (!pasted()) return;
  const fields = { network: found.network, ...pasted() };
  found.offensive = await offensiveIn(found.network);
  found.passage = await askOnce("read", fields);
}

async function draw() {
  const [look, comparison, passage] = masked([shown.look, shown.comparison, shown.passage]);
  drawSavedPatterns();
  drawCard();
  $("#pattern").hidden = !look;
  $("#passage").hidden = !passage;
  if (passage) {
    $("#passage .slot").append($("#node"));
    drawPassage(passage, pick);
  } else if (look) {
    $(`.${look.other ? "comparison" : "lone"}.slot`).append($("#node"));
    fillFields(look.pattern, look.other);
    drawHeading(look);
    offerName(look.pattern);
    drawDefined(look, (text) => goTo({ text }));
    drawWays(look, (...patterns) => goTo(...patterns.map(addressed)));
    drawMeasures(comparison, choose);
  }
  await Promise.all([drawLeadingGraph(), showChoice()]);
}

function drawSavedPatterns() {
  const { saved, network } = shown;
  $("#saved").hidden = !saved;
  if (!saved) return;
  drawSaved(masked(saved.panels.saved.rows), {
    open: (name) => goTo({ saved: name }),
    compare: (name) => go((shown.look ? second : first)({ saved: name })),
    remove: (name, place) =>
      attempt(async () => {
        await remove(network, name);
        await showPlace();
        focusSaved(place);
      }),
  });
}

async function drawLeadingGraph() {
  drawnWidth = $("main").clientWidth;
  if (!shown.look || shown.look.other) return;
  await drawGraph(box("graph"), masked(shown.look.panels.graph.rows), choose);
  markNode(chosenNode());
}

/** Everything that depends on the window's width or its colours. */
function redraw() {
  drawCard();
  return Promise.all([drawChoice(), drawLeadingGraph()]);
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

/** Save the patterns that a copied query needs, and give whether all of them were saved. */
async function keep(patterns) {
  const { network } = shown;
  for (const pattern of patterns.filter((one) => !one.saved)) {
    if (!(await save(network, pattern))) return false;
    drawSavedPatterns();
    if (!shown.look) continue;
    drawHeading(masked(shown.look));
    offerName(shown.look.pattern);
  }
  return true;
}

$("#ask").onsubmit = (event) => {
  event.preventDefault();
  goTo(...typedFields(shown.look?.pattern, shown.look?.other));
};
$("#paste").onsubmit = (event) => {
  event.preventDefault();
  read(takePassage());
};
$("#save").onsubmit = (event) => {
  event.preventDefault();
  const [{ network, look }, name] = [shown, $("#save input").value.trim()];
  attempt(async () => {
    checkNameIsFor(look.pattern, name);
    if (await save(network, look.pattern, name)) await showPlace();
  });
};
$("#network").onchange = ({ target }) => goTo(...typedFields(), { network: target.value });
$("#by").onchange = ({ target }) => {
  move({ by: target.value });
  refresh();
};
for (const tab of $("#views").children) tab.onclick = () => go({ view: tab.value });
for (const example of $("#examples").children) {
  const { text, other, context } = example.dataset;
  example.onclick = () => goTo({ text, context }, { text: other });
}
onCorrection((unknown, meant) => {
  const { view, text = "", other_text = "" } = here();
  const mended = (typed) => respelt(typed, unknown, meant);
  if (view === "text") return read({ ...pasted(), text: mended(pasted().text) });
  return go({ text: mended(text), other_text: mended(other_text) });
});
onSwitch(refresh);
addQueryButtons({ find: panelOf, keep, choose });

let resizing;
new ResizeObserver(() => {
  clearTimeout(resizing);
  resizing = setTimeout(() => drawnWidth !== $("main").clientWidth && attempt(redraw), 150);
}).observe($("main"));
matchMedia("(prefers-color-scheme: dark)").onchange = () => attempt(redraw);
addEventListener("popstate", () => (shown.asked === question() ? attempt(showChoice) : refresh()));
refresh();
