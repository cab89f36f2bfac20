// What the charts have in common: Plotly's settings, and labels that choose a node.

import { colour, fontFamily } from "./colours.js";
import { briefly, none, shortened } from "./dom.js";
import { pressing, rove } from "./keys.js";

const LONGEST_WORD = 18;
const ruler = document.createElement("canvas").getContext("2d");

/** Plotly reads some HTML in its labels, so every text from outside goes through this. */
export const escaped = (text) =>
  String(text ?? "")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");

const shortWord = (row) => shortened(String(row.word), LONGEST_WORD);

const smallPrint = (row) => [row.word_class, row.told].filter(Boolean).join(" ");

/** The rows, with a few words of the definition for those whose labels would be the same. */
export function withGlosses(rows) {
  const labels = rows.map((row) => `${row.word} ${row.word_class}`);
  const hasTwin = (label) => labels.indexOf(label) !== labels.lastIndexOf(label);
  return rows.map((row, i) => (hasTwin(labels[i]) ? { ...row, told: briefly(row, 14) } : row));
}

/** In pixels. */
export function widest(texts, size, weight = 400) {
  ruler.font = `${weight} ${size}px ${fontFamily()}`;
  return Math.ceil(Math.max(0, ...texts.map((text) => ruler.measureText(text).width)));
}

/** The width in pixels that the labels of these rows need. */
export const labelRoom = (rows) =>
  widest(
    rows.map((row) => `${shortWord(row)} ${smallPrint(row)}`),
    12.5,
    600,
  ) + 8;

/** A Plotly annotation that names a row's node, and chooses it when clicked. */
export function nodeLabel(row, chosen, placing) {
  const plain = escaped(shortWord(row));
  const word = row.node === chosen ? `<b>${plain}</b>` : plain;
  const small = `<span style="font-size:10.5px;fill:${colour("muted")}">`;
  return {
    name: row.node,
    text: `${word} ${small}${escaped(smallPrint(row))}</span>`,
    captureevents: true,
    showarrow: false,
    ...placing,
  };
}

export const bareAxis = (settings) => ({ visible: false, fixedrange: true, ...settings });

export const ruledAxis = (settings) => ({
  fixedrange: true,
  zeroline: false,
  ticklabelstandoff: 5,
  gridcolor: colour("rule"),
  tickfont: { size: 11, color: colour("muted") },
  ...settings,
});

/** A click on a point, or a click or Enter on its label, chooses its `customdata`: mostly a node. */
export async function plot(box, traces, layout, choose = () => {}) {
  box.querySelector(".none")?.remove();
  const font = { family: fontFamily(), size: 12.5, color: colour("ink") };
  const common = {
    font,
    width: box.clientWidth,
    height: box.clientHeight,
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    showlegend: false,
    dragmode: false,
    barcornerradius: 3,
    hoverlabel: { font, bgcolor: colour("card"), bordercolor: colour("edge") },
  };
  const settings = { displayModeBar: false, doubleClick: false, showTips: false };
  const focused = labelsOf(box).indexOf(document.activeElement);
  await Plotly.react(box, traces, { ...common, ...layout }, settings);
  box.removeAllListeners("plotly_click");
  box.removeAllListeners("plotly_clickannotation");
  box.on(
    "plotly_click",
    ({ points: [{ customdata }] }) => customdata != null && choose(customdata),
  );
  box.on("plotly_clickannotation", ({ annotation }) => choose(annotation.name));
  const labels = labelsOf(box);
  for (const label of labels) {
    label.role = "button";
    label.onkeydown = pressing(() => choose(layout.annotations[label.dataset.index].name));
  }
  rove(box, labels, labels[focused]);
  labels[focused]?.focus({ preventScroll: true });
}

const labelsOf = (box) =>
  [...box.querySelectorAll(".annotation")].filter(
    (label) => box.layout.annotations[label.dataset.index].captureevents,
  );

export function plotNothing(box, reason) {
  Plotly.purge(box);
  box.replaceChildren(none(reason));
}
