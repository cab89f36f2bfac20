// Lays the answer to `look` out on the page.

import { drawClasses, drawComparison, drawLeading } from "./bars.js";
import { classColour } from "./colours.js";
import { $, button, element, headword, percent, shortened, span } from "./dom.js";
import { drawRise } from "./rise.js";

const MOST_WORDS = 10;
const MOST_SENSES = 4;
const LEAST_CLASS_SHARE = 0.005;
const WITHOUT_CONTEXT =
  "An earlier release saved no context. If the pattern had one, give it again for scores and chains.";
const RANKED_BY = {
  activity: "Activity at the last step",
  relative: "Share of the activity ÷ the node's usual share",
};

export const box = (name) => $(`#${name} .chart`);

export function drawHeading({ pattern, other, by }) {
  const title = other
    ? [span("first", shortened(pattern.text, 40)), " and ", span("second", other.text)]
    : [pattern.text];
  $("#heading h1").replaceChildren(...title);
  document.title = `${shortened(pattern.text, 60)} · kozima-graph`;
  const readings = [...reading(pattern), ...(other ? ["  |  ", ...reading(other)] : [])];
  $("#reading").replaceChildren(...readings);
  $("#reading").hidden = [pattern, other ?? pattern].every(isReadAsTyped);
  const unsure = other && [pattern, other].some((one) => one.saved && !one.context && !one.words.length);
  $("#meanings").replaceChildren(
    ...[pattern, other].flatMap(meanings),
    ...(unsure ? [element("li", {}, WITHOUT_CONTEXT)] : []),
  );
  $("#activity h2").textContent = by === "relative" ? "Furthest above their usual" : "Most active";
  $("#activity .about").textContent = RANKED_BY[by];
  $("#pattern").classList.toggle("compared", Boolean(other));
  $("#save").hidden = pattern.saved;
  $("#save input").value = pattern.name;
  $(`#by [value=${by}]`).checked = true;
}

/** From a comparison to each of its patterns, and to the other order. */
export function drawWays({ pattern, other }, show) {
  const alone = (one) => button(() => show(one), `${shortened(one.text, 16)} alone`);
  const ways = other
    ? [alone(pattern), alone(other), button(() => show(other, pattern), "Swap")]
    : [];
  const focused = [...$("#ways").children].indexOf(document.activeElement);
  $("#ways").replaceChildren(...ways);
  if (focused >= 0) (ways[focused] ?? $("#text")).focus({ preventScroll: true });
}

function meanings(pattern) {
  if (!pattern?.context) return [];
  const { text, senses } = pattern;
  const unused = `The context was not used for “${shortened(text, 40)}”: it needs other known words.`;
  if (!senses.length) return [element("li", {}, element("strong", {}, unused))];
  const items = senses
    .slice(0, MOST_SENSES)
    .map((sense) => [
      "In its context, ",
      ...headword(sense),
      " is ",
      span("gloss", sense.definition),
    ]);
  if (senses.length > MOST_SENSES) items.push([`and ${senses.length - MOST_SENSES} more words`]);
  return items.map((parts) => element("li", {}, ...parts));
}

const isReadAsTyped = ({ saved, text, words }) => !saved && words.join(" · ") === text;

function reading({ saved, name, words, skipped, guessed, former }) {
  const read = saved ? `Saved as “${name}”` : `Read as ${listed(words, " · ")}`;
  const notes = [
    skipped.length && `Skipped, as not in the dictionary: ${listed(skipped, ", ")}`,
    guessed.length && `Guessed: ${listed(guessed, ", ")}`,
    former && `Left out, as the network no longer has their meanings: ${former} of its nodes`,
  ].filter(Boolean);
  return notes.length ? [`${read}. `, element("strong", {}, notes.join(". "))] : [read];
}

function listed(words, separator) {
  const shown = words.slice(0, MOST_WORDS).map((word) => shortened(word, 40));
  const more = words.length - shown.length;
  return shown.join(separator) + (more ? ` and ${more} more` : "");
}

/** `choice` is the chosen node, which is set in bold, and the function that chooses another. */
export function drawCharts({ pattern, other, by, panels }, choice) {
  if (other) {
    const draw = (name) =>
      drawComparison(box(name), panels[name].rows, by, [pattern.text, other.text], choice);
    return Promise.all(["differences", "common"].map(draw));
  }
  const noneMeet = "No further node is reached by several ways. That is usual for a rare word.";
  const classes = panels.classes.rows.filter((row) => row.of_activity >= LEAST_CLASS_SHARE);
  $("#shares").replaceChildren(...classes.map(classShare));
  return Promise.all([
    drawLeading(box("activity"), panels[by].rows, by, choice),
    drawLeading(box("indirect"), panels.indirect.rows, by, choice, noneMeet),
    drawRise(box("rise"), panels.rise.rows, choice),
    drawClasses(box("classes"), panels.classes.rows),
  ]);
}

function classShare({ word_class, of_activity }) {
  const item = element("li", {}, word_class, " ", element("small", {}, percent(of_activity)));
  item.style.setProperty("--colour", classColour(word_class));
  return item;
}
