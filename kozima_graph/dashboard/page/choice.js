// The chosen node, and the chosen sense of a text. The address holds both.

import { ask } from "./api.js";
import { $ } from "./dom.js";
import { isInView } from "./focus.js";
import { markNode } from "./graph.js";
import { masked } from "./masks.js";
import { drawNode } from "./node.js";
import { drawSense } from "./passage.js";
import { box, drawCharts } from "./pattern.js";
import { NO_CHOICE, chosen, move } from "./place.js";
import { attempt, clearProblem } from "./problem.js";
import { drawProfile } from "./profile.js";
import { shown } from "./shown.js";

const LEAST_SEEN = 200; // pixels of the card; with fewer, the page scrolls to it
const MORE_LINKS = 4; // times as many at each Show more

let turns = 0; // an answer that comes after a later question is dropped
let goBack = null; // returns the focus from the card to where the node was chosen

const chosenSense = () => (shown.passage.senses[chosen().sense] ? Number(chosen().sense) : 0);

/** The node to show if the address names none, and the definition to mark in it. */
function usualChoice() {
  const { look, passage } = shown;
  if (passage) {
    const { word, word_class, definition } = passage.senses[chosenSense()] ?? {};
    const row = passage.panels.headwords.rows.find(
      (one) =>
        one.word === word && one.word_class === word_class && one.definitions.includes(definition),
    );
    return { node: row?.node, definition };
  }
  const leader = look?.panels[look.by].rows[0];
  const meant = look?.pattern.senses.find((sense) => sense.word === leader?.word);
  return { node: leader?.node, definition: meant?.definition };
}

export const chosenNode = () => chosen().node ?? usualChoice().node;

/** Draw the charts, which mark the choice, and the node's card. The charts wait for no answer. */
export async function showChoice(definition) {
  clearProblem();
  const outcomes = await Promise.allSettled([fetchNode(definition), drawChoice()]);
  const failed = outcomes.find((outcome) => outcome.reason);
  if (failed) throw failed.reason;
}

export function drawChoice() {
  const [look, passage] = masked([shown.look, shown.passage]);
  markNode(chosenNode());
  if (look) return drawCharts(look, { chosen: chosenNode(), choose });
  if (!passage) return null;
  drawSense(passage.senses, chosenSense());
  return drawProfile(box("profile"), passage, chosenSense(), (at) => pick(at, { reveal: true }));
}

/** If the question fails, the card of the earlier node goes too. */
async function fetchNode(definition, links) {
  const turn = ++turns;
  const { node, definition: marked } = chosen().node ? { ...chosen(), definition } : usualChoice();
  let found = null;
  try {
    if (!node || !(shown.look || shown.passage)) return;
    const answer = await ask("node", { network: shown.network, node, links });
    const row = marked && answer.panels.definitions.rows.find((one) => one.definition === marked);
    found = { ...answer, name: node, unit: row?.unit ?? Number(chosen().unit) };
  } catch (error) {
    if (turn === turns) throw error;
  } finally {
    if (turn === turns) {
      shown.node = found;
      drawCard({ keepPlace: Boolean(links) });
    }
  }
}

export function drawCard({ keepPlace = true } = {}) {
  $("#node").hidden = !shown.node;
  if (!shown.node) return;
  const more = () => attempt(() => fetchNode(null, String(MORE_LINKS * shown.node.links)));
  drawNode(masked(shown.node), { choose, more, keepPlace });
}

/** Show a node, and mark its unit that has this definition. */
export function choose(node, definition) {
  const origin = document.activeElement;
  const chart = origin.closest(".chart"); // which draws its labels anew
  if (!origin.closest("#node")) {
    goBack = () => (chart?.querySelector("[tabindex='0']") ?? origin).focus();
  }
  return attempt(async () => {
    move({ node, unit: "" });
    await showChoice(definition);
    if (shown.node?.name !== node) return;
    if (shown.node.unit) move({ unit: shown.node.unit }, { replace: true });
    revealCard();
  });
}

/** The focus follows, if the page has to scroll away from it. Escape takes it back. */
function revealCard() {
  const card = $("#node");
  const { top, height } = card.getBoundingClientRect();
  if (top < 0 || top > innerHeight - LEAST_SEEN || !isInView($("#units"))) {
    card.scrollIntoView({ block: height > innerHeight ? "start" : "nearest" });
  }
  if (!isInView(document.activeElement)) $("#headword").focus({ preventScroll: true });
}

/** Show a sense of the passage, and its node if there is one. */
export function pick(place, { reveal = false } = {}) {
  return attempt(async () => {
    move({ ...NO_CHOICE, sense: place }, { replace: true });
    if (reveal) document.querySelectorAll(".prose .word")[place].focus();
    await showChoice();
  });
}

$("#node").addEventListener("keydown", ({ key }) => key === "Escape" && goBack?.());
