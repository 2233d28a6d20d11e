// The daemon's vital signs, each with its last minute.
import { sparkline } from "./chart.js";
import { byId, make } from "./dom.js";

/** @typedef {Record<string, number>} Stats */

const HISTORY = 60;

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds >= 1) return `${seconds.toFixed(1)} s`;
  return `${(1000 * seconds).toFixed(seconds < 0.01 ? 1 : 0)} ms`;
}

/** @param {Stats} stats */
const hitShare = (stats) => stats.cache_hits / Math.max(1, stats.cache_hits + stats.cache_misses);

/** @type {{title: string, value: (stats: Stats) => number, text: (value: number) => string, note: (stats: Stats) => string}[]} */
const CARDS = [
  {
    title: "Queue depth",
    value: (stats) => stats.queue_depth,
    text: String,
    note: (stats) => `${stats.busy_workers} of ${stats.workers} workers busy`,
  },
  {
    title: "Levels a second",
    value: (stats) => stats.levels_per_second,
    text: (value) => Math.round(value).toLocaleString(),
    note: (stats) => `${stats.watchers} watching`,
  },
  {
    title: "Median latency",
    value: (stats) => stats.latency_p50,
    text: (value) => (value > 0 ? duration(value) : "–"),
    note: (stats) => (stats.latency_p99 > 0 ? `99% within ${duration(stats.latency_p99)}` : "nothing new just now"),
  },
  {
    title: "Cache hits",
    value: hitShare,
    text: (value) => `${Math.round(100 * value)}%`,
    note: (stats) => `${stats.cache_hits.toLocaleString()} since the start`,
  },
];

/** @type {Stats[]} */
let history = [];

/** @param {Stats} [latest] none before the first have come */
export function showStats(latest) {
  history = latest ? [...history.slice(1 - HISTORY), latest] : [];
  const cards = CARDS.map(({ title, value, text, note }) =>
    make(
      "section",
      { className: "card" },
      make("h2", {}, title),
      make("div", { className: "figure" }, latest ? text(value(latest)) : "–"),
      make("p", { className: "help" }, latest ? note(latest) : "\u00a0"),
      make("div", { className: "chart" }, sparkline(history.map(value), HISTORY)),
    ),
  );
  byId("stats").replaceChildren(...cards);
}
