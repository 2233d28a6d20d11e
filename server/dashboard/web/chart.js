// Line charts in SVG.
import { make, svg } from "./dom.js";

/** @typedef {{name: string, points: number[][]}} Series */

/**
 * @param {number[]} values
 * @param {number} from
 * @param {number} to
 */
function scaleOf(values, from, to) {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  /** @param {number} value */
  const place = (value) => from + (high > low ? (value - low) / (high - low) : 0) * (to - from);
  return { low, high, place };
}

/**
 * @param {number[][]} points
 * @param {number} index
 */
const line = (points, index) => svg("polyline", { class: `series-${index % 4}`, points: points.join(" ") });

/**
 * Fitness over evaluations, with a legend. A level that breaks a constraint has a fitness of 0, which
 * is left out so that it does not flatten the rest.
 * @param {Series[]} all
 * @param {number} [cursor] a number of evaluations to mark
 */
export function fitnessChart(all, cursor) {
  const [left, right, top, bottom] = [36, 266, 6, 112];
  const frame = svg("svg", { viewBox: "0 0 266 130", role: "img", "aria-label": "Fitness over evaluations" });
  const series = all.map(({ name, points }) => ({ name, points: points.filter(([, y]) => y > 0) }));
  const fitnesses = series.flatMap(({ points }) => points.map(([, y]) => y));
  if (fitnesses.length === 0 && all.some(({ points }) => points.length > 0))
    frame.append(svg("text", { x: 133, y: 60, "text-anchor": "middle" }, "No level has kept every guarantee."));
  if (fitnesses.length === 0) return [frame];

  const x = scaleOf([0, ...all.flatMap(({ points }) => points.map(([at]) => at))], left, right);
  const y = scaleOf(fitnesses, bottom, top);
  for (const value of new Set([y.low, (y.low + y.high) / 2, y.high])) {
    frame.append(
      svg("line", { x1: left, x2: right, y1: y.place(value), y2: y.place(value) }),
      svg("text", { x: left - 5, y: y.place(value) + 3, "text-anchor": "end" }, value.toFixed(3)),
    );
  }
  frame.append(svg("text", { x: right, y: 127, "text-anchor": "end" }, `${x.high.toLocaleString()} evaluations`));
  if (cursor !== undefined)
    frame.append(svg("line", { class: "cursor", x1: x.place(cursor), x2: x.place(cursor), y1: top, y2: bottom }));
  frame.append(
    ...series.map(({ points }, index) =>
      line(
        points.map(([at, value]) => [x.place(at), y.place(value)]),
        index,
      ),
    ),
  );

  const keys = series.map(({ name }, index) =>
    make(
      "span",
      {},
      svg(
        "svg",
        { viewBox: "0 0 20 4" },
        line(
          [
            [0, 2],
            [20, 2],
          ],
          index,
        ),
      ),
      name,
    ),
  );
  return [frame, make("div", { className: "legend" }, ...keys)];
}

/**
 * @param {number[]} values the newest last
 * @param {number} length how many fill the width
 */
export function sparkline(values, length) {
  const y = scaleOf([0, ...values], 27, 1);
  const points = values.map((value, index) => [
    (180 * (length - values.length + index)) / (length - 1),
    y.place(value),
  ]);
  return svg(
    "svg",
    { viewBox: "0 0 180 28", "aria-hidden": "true" },
    svg("line", { x1: 0, x2: 180, y1: 27, y2: 27 }),
    line(points, 0),
  );
}
