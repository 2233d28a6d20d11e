// Starts the page, and shows the view that the address names: #studio/REQUEST, #job/ID or #jobs.
/** @import { Generator, Offerings, Request } from "./types.js" */
import { askForKey, call, currentKey, news, pause, problemOf } from "./api.js";
import { Connection } from "./connection.js";
import { byId } from "./dom.js";
import { JobsView } from "./jobs.js";
import { Studio } from "./studio.js";

function setUpTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const root = document.documentElement;
  const apply = () => (root.dataset.theme = localStorage.getItem("theme") ?? (system.matches ? "dark" : "light"));
  system.onchange = apply;
  byId("theme").onclick = () => {
    localStorage.setItem("theme", root.dataset.theme === "dark" ? "light" : "dark");
    apply();
  };
  apply();
}

/** @param {string} path */
async function load(path) {
  for (;;) {
    const reply = await call("GET", path).catch(problemOf);
    if (!reply.status) return reply;
    await pause();
  }
}

/**
 * A team's presets join their generator's own.
 * @returns {Promise<Offerings>}
 */
async function loadOfferings() {
  const [{ generators }, { presets, tilesets }] = await Promise.all([load("v1/generators"), load("v1/game")]);
  for (const preset of presets) {
    const owner = generators.find((/** @type {Generator} */ { name }) => name === preset.generator);
    owner.presets.push({ ...preset, description: `Your game's presets/${preset.name}.json.` });
  }
  return { generators, tilesets };
}

/**
 * @param {string} text
 * @returns {Request}
 */
function requestIn(text) {
  try {
    return { ...JSON.parse(decodeURIComponent(text)) };
  } catch {
    return {};
  }
}

setUpTheme();
byId("change-key").hidden = !currentKey();
byId("change-key").onclick = () => askForKey("Enter another key.");
const connection = new Connection();
let offerings = await loadOfferings();
const studio = new Studio(offerings);
const jobs = new JobsView();
let studioStarted = false;

function route() {
  const [, view = "", subject = ""] = /^#([^/]*)\/?(.*)/.exec(location.hash) ?? [];
  const showsJobs = view === "jobs";
  byId("jobs").hidden = !showsJobs;
  byId("studio").hidden = showsJobs;
  byId("to-jobs").ariaCurrent = showsJobs ? "page" : null;
  byId("to-studio").ariaCurrent = showsJobs ? null : "page";
  connection.handlers = showsJobs ? jobs.enter() : {};
  if (showsJobs) return;
  const link = byId("to-studio", HTMLAnchorElement);
  if (studioStarted && location.hash === link.hash) return; // back to what is already there
  studioStarted = true;
  link.hash = location.hash || "#studio";
  if (view === "job") studio.openJob(subject);
  else studio.open(requestIn(subject), false);
}

/** A team's presets change when the daemon restarts or reloads, which someone does from another window. */
async function relist() {
  const latest = await loadOfferings();
  if (JSON.stringify(latest) !== JSON.stringify(offerings)) studio.relist((offerings = latest));
}

addEventListener("focus", relist);
connection.onReturn = () => relist().then(() => studio.retry(0));
news.addEventListener("key", () => studio.retry(403));
addEventListener("hashchange", route);
route();
