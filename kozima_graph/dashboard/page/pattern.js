// Lays the answer to `look` out on the page.

import { drawClasses, drawComparison, drawLeading } from "./bars.js";
import { classColour } from "./colours.js";
import { $, element, percent, shortened, span } from "./dom.js";
import { drawRise } from "./rise.js";

const MOST_WORDS = 10;

export const box = (name) => $(`#${name} .chart`);

export function drawHeading({ pattern, other, by }) {
  const title = other
    ? [span("first", shortened(pattern.text, 40)), " and ", span("second", other.text)]
    : [pattern.text];
  $("#heading h1").replaceChildren(...title);
  document.title = `${shortened(pattern.text, 60)} · kozima-graph`;
  const readings = [...reading(pattern), ...(other ? ["  |  ", ...reading(other)] : [])];
  $("#reading").replaceChildren(...readings);
  $("#alone").textContent = pattern.text;
  $("#save").hidden = pattern.saved;
  $("#save input").value = pattern.name;
  $(`#by [value=${by}]`).checked = true;
  for (const card of document.querySelectorAll(".comparison")) card.hidden = !other;
}

function reading({ saved, name, words, skipped }) {
  if (saved) return [`Saved as “${name}”`];
  const read = `Read as ${listed(words, " · ")}`;
  if (!skipped.length) return [read];
  const note = `Skipped, as not in the dictionary: ${listed(skipped, ", ")}`;
  return [`${read}. `, element("strong", {}, note)];
}

function listed(words, separator) {
  const shown = words.slice(0, MOST_WORDS).map((word) => shortened(word, 40));
  const more = words.length - shown.length;
  return shown.join(separator) + (more ? ` and ${more} more` : "");
}

/** `choice` is the chosen node, which is set in bold, and the function that chooses another. */
export function drawCharts({ pattern, other, by, panels }, choice) {
  const compared = other ? ["differences", "common"] : [];
  $("#shares").replaceChildren(...panels.classes.rows.map(classShare));
  return Promise.all([
    drawLeading(box("activity"), panels.activity.rows, "activity", choice),
    drawLeading(box("relative"), panels.relative.rows, "relative", choice),
    drawRise(box("rise"), panels.rise.rows, choice),
    drawClasses(box("classes"), panels.classes.rows),
    ...compared.map((name) =>
      drawComparison(box(name), panels[name].rows, by, [pattern.text, other.text], choice),
    ),
  ]);
}

function classShare({ word_class, of_activity }) {
  const item = element("li", {}, word_class, " ", element("small", {}, percent(of_activity)));
  item.style.setProperty("--colour", classColour(word_class));
  return item;
}
