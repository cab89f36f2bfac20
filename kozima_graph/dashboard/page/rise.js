// The paper's Figures 5 and 7: a line for each leading node, with its name at its end.

import { NO_ACTIVITY } from "./bars.js";
import { classColour, colour } from "./colours.js";
import { fixed, glossed } from "./dom.js";
import { escaped, labelRoom, nodeLabel, plot, plotNothing, ruledAxis, withGlosses } from "./plot.js";

const LINE_HEIGHT = 17; // pixels from one label to the next
const LEADER = 24; // pixels from the end of a line to its label
const TICKS = [0, 0.01, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 1];
const MARGIN = { l: 42, t: 8, b: 26 };

// On a plain scale the activated words, far above the rest, would flatten the other lines.
const raised = Math.sqrt;

export function drawRise(box, rows, { chosen, choose }) {
  if (!rows.length) return plotNothing(box, NO_ACTIVITY);
  const courses = [...Map.groupBy(rows, (row) => row.node).values()];
  const ends = withGlosses(courses.map((course) => course.at(-1)));
  ends.sort((a, b) => a.activity - b.activity);
  const most = Math.max(...rows.map((row) => row.activity));
  const top = 1.03 * raised(most);
  const scale = 10 ** Math.ceil(Math.log10(most));
  const ticks = TICKS.map((tick) => Number((tick * scale).toPrecision(1)));
  const height = box.clientHeight - MARGIN.t - MARGIN.b;
  const heights = ends.map((end) => (height * raised(end.activity)) / top);
  const spaced = spacedOut(heights, height);
  const steps = ends[0].step;

  const traces = courses.map((course) => {
    const [{ node, word_class }] = course;
    return {
      mode: node === chosen && steps <= 30 ? "lines+markers" : "lines",
      x: course.map((row) => row.step),
      y: course.map((row) => raised(row.activity)),
      customdata: course.map(() => node),
      hovertext: course.map(
        (row) => `${escaped(glossed(row))}<br>${escaped(fixed(row.activity))} at step ${row.step}`,
      ),
      hoverinfo: "text",
      line: { color: classColour(word_class), width: node === chosen ? 3 : 1.6 },
      marker: { size: 7 },
      opacity: node === chosen ? 1 : 0.7,
      cliponaxis: false,
    };
  });
  const annotations = ends.map((end, i) =>
    nodeLabel(end, chosen, {
      x: end.step,
      y: raised(end.activity),
      xanchor: "left",
      showarrow: true,
      arrowhead: 0,
      arrowwidth: 0.7,
      arrowcolor: colour("edge"),
      standoff: 4,
      ax: LEADER,
      ay: heights[i] - spaced[i],
    }),
  );
  const layout = {
    margin: { ...MARGIN, r: labelRoom(ends) + LEADER },
    xaxis: ruledAxis({
      range: [0, steps],
      showgrid: false,
      tickangle: 0,
      dtick: Math.ceil(steps / (box.clientWidth > 420 ? 10 : 5)),
    }),
    yaxis: ruledAxis({
      range: [0, top],
      tickvals: ticks.map(raised),
      ticktext: ticks.map(String),
      zeroline: true,
      zerolinecolor: colour("edge"),
    }),
    annotations,
  };
  return plot(box, traces, layout, choose);
}

/** Rising heights, moved a line apart: midway between pushing them all up and all down. */
function spacedOut(heights, most) {
  const slack = heights.map((height, i) => height - i * LINE_HEIGHT);
  const highest = most - (heights.length - 1) * LINE_HEIGHT;
  return slack.map((_, i) => {
    const middle = (Math.max(...slack.slice(0, i + 1)) + Math.min(...slack.slice(i))) / 2;
    return Math.max(0, Math.min(highest, middle)) + i * LINE_HEIGHT;
  });
}
