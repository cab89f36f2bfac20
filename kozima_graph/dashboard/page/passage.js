// A pasted text: its segments, with a sense behind each word that has one.

import { $, element, headword, none, percent, span } from "./dom.js";
import { pressing, rove } from "./keys.js";

let marks = [];

/** `pick` hears the place of a sense among all of them. */
export function drawPassage({ prose: text, segments, senses, caveats }, pick) {
  const characters = [...text]; // the server counts code points, and a string's own offsets do not
  const slice = (start, end) => characters.slice(start, end).join("");
  marks = [];
  const items = segments.map(({ span: [start, end], keywords }, number) => {
    const prose = element("p", { className: "prose" });
    let done = start;
    while (senses[marks.length]?.span[0] < end) {
      const place = marks.length;
      const { span: [from, to], definition } = senses[place];
      const mark = span("word", slice(Math.max(done, from), to));
      Object.assign(mark, { role: "button", title: definition, onclick: () => pick(place) });
      mark.onkeydown = pressing(() => pick(place));
      prose.append(slice(done, from), mark);
      marks.push(mark);
      done = Math.max(done, to);
    }
    prose.append(slice(done, end).trimEnd());
    const title = element("h3", {}, span("number", number + 1), keywords.join(" · "));
    return element("li", {}, title, prose);
  });
  $("#segments ol").replaceChildren(...items);
  $("#caveats").replaceChildren(...caveats.map((caveat) => element("li", {}, caveat)));
  rove($("#segments ol"), marks, marks[0], pick);
}

export function drawSense(senses, place) {
  const sense = senses[place];
  if (!sense)
    return $("#sense").replaceChildren(none("No word of this text has a sense to choose."));
  marks.forEach((mark, i) => (mark.ariaCurrent = i === place ? "true" : null));
  const about = `Sense ${sense.rank}, with ${percent(sense.score)} of the word's plausibility here`;
  $("#sense").replaceChildren(
    element("h2", {}, ...headword(sense)),
    element("p", { className: "gloss" }, sense.definition),
    element("p", { className: "about", title: sense.sense }, about),
  );
}
