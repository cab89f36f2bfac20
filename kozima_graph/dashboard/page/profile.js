// The lexical cohesion profile (Kozima, ACL 1993), over a band for each segment.

import { colour } from "./colours.js";
import { fixed } from "./dom.js";
import { escaped, plot, ruledAxis, widest } from "./plot.js";

const MARGIN = { l: 44, r: 8, t: 22, b: 24 };
const AROUND = 3; // words on each side, in a point's label

/** A click on the line picks the first sense from that word on. */
export function drawProfile(box, { profile: { words, scores }, segments, senses }, picked, pick) {
  const last = Math.max(words.length - 1, 1);
  const near = (i) => words.slice(Math.max(i - AROUND, 0), i + AROUND + 1).join(" ");
  const line = {
    mode: "lines",
    y: scores,
    customdata: words.map((_, i) => senses.findIndex((sense) => sense.place >= i)),
    hovertext: scores.map((score, i) => escaped(`${fixed(score)}  …${near(i)}…`)),
    hoverinfo: "text",
    line: { color: colour("class-0"), width: 2 },
  };
  const here = senses[picked] ? [senses[picked].place] : [];
  const dot = {
    mode: "markers",
    x: here,
    y: here.map((place) => scores[place]),
    hoverinfo: "skip",
    marker: { size: 9, color: colour("accent") },
    cliponaxis: false,
  };
  const bands = segments.map(({ place, keywords }, i) => ({
    x0: place,
    x1: segments[i + 1]?.place ?? last,
    titles: [3, 2, 1, 0].map((count) => `${i + 1}  ${keywords.slice(0, count).join(" · ")}`),
  }));
  const room = ({ x0, x1 }) => ((box.clientWidth - MARGIN.l - MARGIN.r) * (x1 - x0)) / last - 6;
  const nticks = Math.min(Math.floor(box.clientWidth / 100), 8);
  const layout = {
    margin: MARGIN,
    hovermode: "x",
    xaxis: ruledAxis({ range: [0, last], showgrid: false, tickprefix: "word ", tickangle: 0, nticks }),
    yaxis: ruledAxis({ nticks: 5 }),
    shapes: bands.map(({ x0, x1 }, i) => ({
      ...{ type: "rect", x0, x1, yref: "paper", y0: 0, y1: 1, layer: "below" },
      line: { width: 0 },
      fillcolor: colour(i % 2 ? "wash" : "card"),
    })),
    annotations: bands.map((band) => ({
      ...{ x: band.x0, xanchor: "left", yref: "paper", y: 1, yanchor: "bottom", showarrow: false },
      text: escaped(band.titles.find((title) => widest([title], 12.5) < room(band))),
    })),
  };
  return plot(box, [line, dot], layout, (place) => place >= 0 && pick(place));
}
