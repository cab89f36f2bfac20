// Lays the answer to `look` out on the page.

import { toldApart } from "./apart.js";
import { drawClasses, drawComparison, drawLeading } from "./bars.js";
import { classColour } from "./colours.js";
import { $, button, element, headword, percent, shortened, span } from "./dom.js";
import { unmasked } from "./masks.js";
import { correction } from "./problem.js";
import { drawRise } from "./rise.js";

const MOST_WORDS = 10;
const MOST_SENSES = 4;
const LEAST_CLASS_SHARE = 0.005;
const WITHOUT_CONTEXT =
  "An earlier release saved no context. If the pattern had one, give it again for scores and chains.";
const RANKED_BY = {
  activity: "How active each meaning is after the last step",
  relative: "How many times its usual share of the activity each meaning has",
};

export const box = (name) => $(`#${name} .chart`);

export function drawHeading({ pattern, other, by }) {
  const names = other && toldApart([pattern, other], 50);
  const title = names
    ? [span("first", names[0]), " and ", span("second", names[1])]
    : [pattern.text];
  $("#heading h1").replaceChildren(...title);
  document.title = `${shortened(pattern.text, 60)} · kozima-graph`;
  const readings = [...reading(pattern), ...(other ? ["  |  ", ...reading(other)] : [])];
  $("#reading").replaceChildren(...readings);
  $("#reading").hidden = [pattern, other ?? pattern].every(isReadAsTyped);
  const unsure = other && [pattern, other].some((one) => one.saved && !one.context && !one.words.length);
  $("#meanings").replaceChildren(
    ...[pattern, other].flatMap(suggestions),
    ...[pattern, other].flatMap(meanings),
    ...(unsure ? [element("li", {}, WITHOUT_CONTEXT)] : []),
  );
  $("#activity h2").textContent = by === "relative" ? "Furthest above their usual" : "Most active";
  $("#activity .about").textContent = RANKED_BY[by];
  $("#pattern").classList.toggle("compared", Boolean(other));
  $(`#by [value=${by}]`).checked = true;
}

/** From a comparison to each of its patterns, and to the other order. */
export function drawWays({ pattern, other }, show) {
  const names = other && toldApart([pattern, other], 16);
  const alone = (one, i) => button(() => show(one), `${names[i]} alone`);
  const ways = other
    ? [...[pattern, other].map(alone), button(() => show(other, pattern), "Swap")]
    : [];
  const focused = [...$("#ways").children].indexOf(document.activeElement);
  $("#ways").replaceChildren(...ways);
  if (focused >= 0) (ways[focused] ?? $("#text")).focus({ preventScroll: true });
}

function suggestions(pattern) {
  return (pattern ? unmasked(pattern).suggestions : []).map(({ unknown, meant }) => {
    const opening = `For “${shortened(unknown, 40)}”, did you mean `;
    return element("li", {}, opening, correction(unknown, meant), "?");
  });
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
      drawComparison(box(name), panels[name].rows, by, [pattern, other], choice);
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
