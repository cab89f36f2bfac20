// The graph among the leading nodes, drawn by vis-network.

import { classColour, colour, fontFamily } from "./colours.js";
import { glossed, shortened, telling } from "./dom.js";

const MARGIN = { x: 62, top: 30, bottom: 58 }; // pixels, for the outermost nodes and their labels
const SPACE = { x: 112, y: 70 }; // pixels that a node and its label want to themselves

/** The drawing that is on the page. */
export let network = null;
let markedNode = null;

export function drawGraph(box, rows, choose) {
  network?.destroy();
  const best = Math.max(...rows.map((row) => row.score));
  const links = rows.flatMap((row) => row.links.map((link) => ({ from: row.node, ...link })));
  const nodes = rows.map((row) => {
    const background = classColour(row.word_class);
    const marked = { background, border: colour("ink") };
    const lines = [shortened(String(row.word), 20), telling(row, rows, 16)].filter(Boolean);
    return {
      id: row.node,
      label: lines.join("\n"), // drawn on a canvas, as text
      size: 5 + 19 * Math.sqrt(row.score / best),
      color: { background, border: colour("card"), highlight: marked, hover: marked },
    };
  });
  const edges = links.map(({ from, target, thickness }) => ({
    from,
    to: target,
    width: 0.4 + 3.5 * weight(thickness),
    color: edgeColours(0.18 + 0.8 * weight(thickness)),
  }));
  network = new vis.Network(box, { nodes, edges }, options(box));
  listen(box, rows, choose);
  if (!rows.length) return null;
  return new Promise((resolve) => {
    const drawn = network;
    drawn.once("stabilizationIterationsDone", () => {
      drawn.setOptions({ physics: false });
      fill(drawn, box);
      resolve();
    });
    setTimeout(resolve, 5000); // a drawing that another replaces never settles
  });
}

/** The library hears a click on a node's dot, but not on its word; so the page listens itself. */
function listen(box, rows, choose) {
  const rowAt = ({ clientX, clientY }) => {
    const corner = box.getBoundingClientRect();
    const { x, y } = network.DOMtoCanvas({ x: clientX - corner.left, y: clientY - corner.top });
    const away = ({ node }) => {
      const place = network.getPosition(node);
      return Math.hypot(place.x - x, place.y - y);
    };
    const under = rows.filter(({ node }) => {
      const { left, right, top, bottom } = network.getBoundingBox(node);
      return left <= x && x <= right && top <= y && y <= bottom;
    });
    return under.sort((a, b) => away(a) - away(b))[0];
  };
  box.onclick = (event) => (rowAt(event) ? choose(rowAt(event).node) : markNode(markedNode));
  box.onmousemove = (event) => {
    const row = rowAt(event);
    box.style.cursor = row ? "pointer" : "";
    box.title = row ? glossed(row) : "";
  };
  // A finger scrolls the page. The library would take it for a drag, so it does not hear of one.
  for (const type of ["touchstart", "pointerdown"]) {
    box.addEventListener(type, keepFingerFromLibrary, { capture: true, passive: true });
  }
}

function keepFingerFromLibrary(event) {
  if (event.pointerType !== "mouse") event.stopPropagation();
}

const weight = (thickness) => Math.sqrt(Math.min(Math.max(thickness, 0), 1));

function edgeColours(opacity) {
  const alpha = Math.round(255 * opacity).toString(16);
  return { color: colour("edge") + alpha, highlight: colour("ink"), hover: colour("muted") };
}

export function markNode(node) {
  markedNode = node;
  network?.selectNodes(node && network.findNode(node).length ? [node] : []);
}

function options(box) {
  return {
    autoResize: false, // which would zoom; the page draws again instead
    width: `${box.clientWidth}px`,
    height: `${box.clientHeight}px`,
    layout: { randomSeed: 1993 },
    interaction: { hover: true, zoomView: false, dragView: false },
    nodes: {
      shape: "dot",
      borderWidth: 1.5,
      borderWidthSelected: 3,
      font: {
        face: fontFamily(),
        size: 13,
        vadjust: -4,
        color: colour("ink"),
        strokeWidth: 4,
        strokeColor: colour("card"),
      },
    },
    edges: {
      arrows: { to: { enabled: true, scaleFactor: 0.45 } },
      smooth: { type: "curvedCW", roundness: 0.1 },
      selectionWidth: 0,
      hoverWidth: 0,
    },
    physics: {
      solver: "forceAtlas2Based",
      forceAtlas2Based: { centralGravity: 0.02, springLength: 110, springConstant: 0.04 },
      stabilization: { iterations: 400, updateInterval: 400, fit: false },
    },
  };
}

/** Stretch the layout over the card, at a scale of 1 so that labels keep their size. */
function fill(drawn, box) {
  const places = Object.entries(drawn.getPositions()).map(([id, place]) => ({ id, ...place }));
  const half = {
    x: box.clientWidth / 2 - MARGIN.x,
    y: (box.clientHeight - MARGIN.top - MARGIN.bottom) / 2,
  };
  for (const axis of ["x", "y"]) {
    const values = places.map((place) => place[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    for (const place of places) {
      place[axis] = (half[axis] * (2 * place[axis] - low - high)) / (high - low || 1);
    }
  }
  for (let round = 0; round < 80; round++) separate(places, half);
  for (const { id, x, y } of places) drawn.moveNode(id, x, y);
  drawn.moveTo({ position: { x: 0, y: (MARGIN.bottom - MARGIN.top) / 2 }, scale: 1 });
}

/** The layout knows nothing of labels: push apart the nodes whose labels would meet. */
function separate(places, half) {
  for (const [i, a] of places.entries()) {
    for (const b of places.slice(i + 1)) {
      const distance = Math.hypot((a.x - b.x) / SPACE.x, (a.y - b.y) / SPACE.y);
      if (distance >= 1 || !distance) continue;
      for (const axis of ["x", "y"]) {
        const push = ((a[axis] - b[axis]) * (1 - distance)) / (2 * distance);
        a[axis] = Math.max(-half[axis], Math.min(half[axis], a[axis] + push));
        b[axis] = Math.max(-half[axis], Math.min(half[axis], b[axis] - push));
      }
    }
  }
}
