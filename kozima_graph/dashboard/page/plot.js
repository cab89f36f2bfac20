// What the charts have in common: Plotly's settings, and labels that choose a node.

import { colour, fontFamily } from "./colours.js";
import { none, shortened } from "./dom.js";

const LONGEST_WORD = 18;
const ruler = document.createElement("canvas").getContext("2d");

/** Plotly reads some HTML in its labels, so every text from outside goes through this. */
export const escaped = (text) =>
  String(text ?? "")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");

const shortWord = (row) => shortened(String(row.word), LONGEST_WORD);

/** The width in pixels that the labels of these rows need. */
export function labelRoom(rows) {
  ruler.font = `600 12.5px ${fontFamily()}`;
  const widths = rows.map((row) => ruler.measureText(`${shortWord(row)} ${row.word_class}`).width);
  return Math.ceil(Math.max(0, ...widths)) + 8;
}

/** A Plotly annotation that names a row's node, and chooses it when clicked. */
export function nodeLabel(row, chosen, placing) {
  const plain = escaped(shortWord(row));
  const word = row.node === chosen ? `<b>${plain}</b>` : plain;
  const small = `<span style="font-size:10.5px;fill:${colour("muted")}">`;
  return {
    name: row.node,
    text: `${word} ${small}${escaped(row.word_class)}</span>`,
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

/** A click on a point whose `customdata` is a node's name, or on its label, chooses that node. */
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
  await Plotly.react(box, traces, { ...common, ...layout }, settings);
  box.removeAllListeners("plotly_click");
  box.removeAllListeners("plotly_clickannotation");
  box.on("plotly_click", ({ points: [point] }) => point.customdata && choose(point.customdata));
  box.on("plotly_clickannotation", ({ annotation }) => choose(annotation.name));
}

export function plotNothing(box, reason) {
  Plotly.purge(box);
  box.replaceChildren(none(reason));
}
