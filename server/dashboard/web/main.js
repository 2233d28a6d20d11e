// Starts the page, and shows the view that the address names: #studio/REQUEST, #job/ID or #jobs.
/** @import { Generator, Request } from "./types.js" */
import { askForKey, call, currentKey, pause, problemOf } from "./api.js";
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

/** @returns {Promise<Generator[]>} */
async function loadGenerators() {
  for (;;) {
    const reply = await call("GET", "v1/generators").catch(problemOf);
    if (reply.generators) return reply.generators;
    await pause();
  }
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
const studio = new Studio(await loadGenerators());
const jobs = new JobsView();
let studioStarted = false;

function route() {
  const [, view = "", subject = ""] = /^#([^/]*)\/?(.*)/.exec(location.hash) ?? [];
  const showsJobs = view === "jobs";
  byId("jobs").hidden = !showsJobs;
  byId("studio").hidden = showsJobs;
  byId("to-jobs").ariaCurrent = showsJobs ? "page" : null;
  byId("to-studio").ariaCurrent = showsJobs ? null : "page";
  if (showsJobs) {
    jobs.enter();
    return;
  }
  jobs.leave();
  const link = byId("to-studio", HTMLAnchorElement);
  if (studioStarted && location.hash === link.hash) return; // back to what is already there
  studioStarted = true;
  link.hash = location.hash || "#studio";
  if (view === "job") studio.openJob(subject);
  else studio.open(requestIn(subject));
}

addEventListener("hashchange", route);
route();
