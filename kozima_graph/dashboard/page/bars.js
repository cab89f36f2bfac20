// The bar charts: leading nodes, word classes, and two patterns side by side.

import { toldApart } from "./apart.js";
import { classColour, colour } from "./colours.js";
import { figure, fixed, glossed, percent, shortened, telling } from "./dom.js";
import {
  bareAxis, escaped, labelRoom, nodeLabel, plot, plotNothing, widest, withGlosses,
} from "./plot.js";

export const NO_ACTIVITY = "No node is active.";
const FEWEST_ROWS = 8; // so that two bars do not fill a card
const VALUE_ROOM = 44; // pixels beyond the longest bar
const LONGEST_BAR = 90; // pixels that it has at least
const LEAST_ASIDE = 100; // pixels; with less room, an aside goes under its bar

const scoreText = (by, score) => (by === "relative" ? `${figure(score)}×` : escaped(fixed(score)));
const aside = (row, rows) =>
  row.via ? `via ${row.via.slice(0, 2).join(", ")}` : telling(row, rows, 26);
const rowAxis = (rows) => bareAxis({ range: [Math.max(rows.length, FEWEST_ROWS) - 0.5, -0.5] });

const bars = (rows, settings) => ({
  type: "bar",
  orientation: "h",
  y: rows.map((_, place) => place),
  customdata: rows.map((row) => row.node),
  width: 0.68,
  textposition: "outside",
  textfont: { size: 11, color: colour("muted") },
  constraintext: "none",
  cliponaxis: false,
  hoverinfo: "text",
  ...settings,
});

export function drawLeading(box, rows, by, { chosen, choose }, ifEmpty = NO_ACTIVITY) {
  if (!rows.length) return plotNothing(box, ifEmpty);
  const room = box.clientWidth - labelRoom(rows) - VALUE_ROOM;
  const whole = rows.map((row) => aside(row, rows));
  const isUnder = room - LONGEST_BAR < Math.min(widest(whole, 11), LEAST_ASIDE);
  const asideRoom = isUnder ? room + VALUE_ROOM - 4 : room - LONGEST_BAR;
  const asides = whole.map((text) => fitted(text, asideRoom));
  const beside = asides.map((text) => (text && !isUnder ? `  ${text}` : ""));
  box.classList.toggle("tall", isUnder);
  const trace = bars(rows, {
    x: rows.map((row) => row.score),
    width: isUnder ? 0.42 : 0.68,
    text: rows.map((row, i) => scoreText(by, row.score) + escaped(beside[i])),
    hovertext: rows.map(
      (row) => `${escaped(glossed(row))}<br>${escaped(percent(row.share))} of all activity`,
    ),
    marker: { color: rows.map((row) => classColour(row.word_class)) },
  });
  const placing = { xref: "paper", x: 0, xanchor: "right", xshift: -4 };
  const layout = {
    margin: { l: labelRoom(rows), r: VALUE_ROOM + widest(beside, 11), t: 0, b: isUnder ? 8 : 0 },
    xaxis: bareAxis({ range: [0, rows[0].score] }),
    yaxis: rowAxis(rows),
    annotations: [
      ...rows.map((row, y) => nodeLabel(row, chosen, { ...placing, y })),
      ...(isUnder ? asides.map(underBar).filter(({ text }) => text) : []),
    ],
  };
  return plot(box, [trace], layout, choose);
}

/** A text in small type, shortened to a width in pixels. */
function fitted(text, width) {
  let most = text.length;
  while (most > 1 && widest([shortened(text, most)], 11) > width) most -= 1;
  return shortened(text, most);
}

const underBar = (text, y) => ({
  ...{ xref: "paper", x: 0, xanchor: "left", y: y + 0.44, showarrow: false },
  text: escaped(text),
  font: { size: 11, color: colour("muted") },
});

export function drawClasses(box, rows) {
  if (!rows.length) return plotNothing(box, NO_ACTIVITY);
  const room = box.clientWidth - 80;
  const traces = rows.map((row) => {
    const shares = [row.of_activity, row.of_nodes];
    const name = row.word_class || "none";
    const texts = shares.map((share) => escaped(`${name} ${percent(share)}`));
    return bars(shares, {
      x: shares,
      width: 0.8,
      customdata: [],
      text: texts.map((text, i) => (shares[i] * room > 7 * text.length ? text : "")),
      hovertext: texts,
      textposition: "inside",
      insidetextanchor: "middle",
      textangle: 0,
      textfont: { size: 12, color: colour("on-accent") },
      marker: { color: classColour(row.word_class), line: { color: colour("card"), width: 1.5 } },
    });
  });
  return plot(box, traces, {
    barmode: "stack",
    margin: { l: 80, r: 0, t: 8, b: 0 },
    xaxis: bareAxis({ range: [0, 1] }),
    yaxis: {
      range: [1.5, -0.5],
      tickvals: [0, 1],
      ticktext: ["of activity  ", "of nodes  "],
      fixedrange: true,
      showgrid: false,
      zeroline: false,
    },
  });
}

/** The first pattern's bars grow to the left of the labels, and the second's to the right. */
export function drawComparison(box, rows, by, patterns, { chosen, choose }) {
  if (!rows.length) return plotNothing(box, "The two patterns have no leading node in common.");
  const labelled = withGlosses(rows);
  const longest = Math.max(...rows.flatMap((row) => [row.first, row.second]));
  const middle = Math.min(0.6, (labelRoom(labelled) + 8) / (box.clientWidth - 2 * VALUE_ROOM)) / 2;
  const names = toldApart(patterns, box.clientWidth > 500 ? 32 : 16);
  const traces = ["first", "second"].map((side, i) =>
    bars(rows, {
      name: escaped(names[i]),
      xaxis: ["x", "x2"][i],
      x: rows.map((row) => row[side]),
      text: rows.map((row) => (row[side] === null ? "" : scoreText(by, row[side]))),
      hovertext: rows.map((row) => escaped(glossed(row))),
      marker: { color: colour(side) },
    }),
  );
  const layout = {
    margin: { l: VALUE_ROOM, r: VALUE_ROOM, t: 26, b: 0 },
    barmode: "overlay",
    showlegend: true,
    legend: {
      orientation: "h",
      x: 0.5,
      xanchor: "center",
      y: 1,
      yanchor: "bottom",
      itemclick: false,
      itemdoubleclick: false,
    },
    xaxis: bareAxis({ domain: [0, 0.5 - middle], range: [longest, 0] }),
    xaxis2: bareAxis({ domain: [0.5 + middle, 1], range: [0, longest], anchor: "y" }),
    yaxis: rowAxis(rows),
    annotations: labelled.map((row, y) => nodeLabel(row, chosen, { xref: "paper", x: 0.5, y })),
  };
  return plot(box, traces, layout, choose);
}
