// The Jobs view: a page of the newest jobs, kept live by the stream of all.
/** @import { Job, Problem } from "./types.js" */
import { call, problemOf } from "./api.js";
import { bar, button, byId, make, tell } from "./dom.js";
import { duration, showStats } from "./stats.js";

const MOST_ROWS = 100;

/** @param {Job} job */
const advancement = (job) => (job.finished_at ? 3 : job.state === "running" ? 1 + job.progress : 0);

/** @param {unknown} error */
const complain = (error) => tell(byId("jobs-problem"), problemOf(error).detail);

/** @param {Job} job */
function makeRow(job) {
  const cancel = button("Cancel", () => call("DELETE", `v1/jobs/${job.id}`).catch(complain), "quiet");
  cancel.ariaLabel = `Cancel ${job.seed}`;
  /** @param {...(Node | string)} children */
  const roomy = (...children) => make("td", { className: "roomy" }, ...children);
  return make(
    "tr",
    {},
    make("td", {}, make("a", { href: `#job/${job.id}`, title: job.seed }, job.seed)),
    roomy(`${job.generator} · ${job.preset}`),
    make("td"),
    roomy(),
    roomy(new Date(job.created_at).toLocaleTimeString()),
    roomy(),
    make("td", {}, cancel),
  );
}

/**
 * Only what changes is touched, so a link or a button keeps the focus.
 * @param {HTMLTableRowElement} row
 * @param {Job} job
 */
function updateRow({ cells: [, , state, progress, , took, actions] }, job) {
  state.replaceChildren(make("span", { className: `state ${job.state}`, title: job.error?.detail ?? "" }, job.state));
  progress.replaceChildren(bar(job.progress));
  if (!job.finished_at) return;
  took.textContent = duration((Date.parse(job.finished_at) - Date.parse(job.created_at)) / 1000);
  actions.replaceChildren();
}

export class JobsView {
  constructor() {
    this.filter = byId("job-filter", HTMLSelectElement);
    /** @type {Map<string, Job>} */
    this.jobs = new Map();
    /** @type {Map<string, HTMLTableRowElement>} */
    this.rows = new Map();
    this.drawing = 0;
    this.filter.onchange = () => this.load();
  }

  /** Returns the handlers of the stream's events. */
  enter() {
    showStats();
    this.load();
    return {
      open: () => this.load(),
      reset: () => this.load(),
      job: (/** @type {Job} */ job) => this.note(job),
      stats: showStats,
      lost: (/** @type {Problem} */ problem) => tell(byId("jobs-problem"), problem.detail),
    };
  }

  /** What was known before is dropped, since a restarted daemon may have forgotten or rewound it. */
  async load() {
    const earlier = this.jobs;
    this.jobs = new Map();
    try {
      const { jobs } = await call("GET", `v1/jobs?limit=${MOST_ROWS}&state=${this.filter.value}`);
      tell(byId("jobs-problem"), "");
      for (const job of jobs) this.note(job);
      this.draw();
    } catch (error) {
      this.jobs = earlier;
      complain(error);
    }
  }

  /** @param {Job} job */
  note(job) {
    const known = this.jobs.get(job.id);
    if (!known || advancement(job) >= advancement(known)) this.jobs.set(job.id, job);
    this.drawing ||= setTimeout(() => this.draw(), 50);
  }

  draw() {
    this.drawing = 0;
    const wanted = [...this.jobs.values()].filter(({ state }) => !this.filter.value || state === this.filter.value);
    const newest = wanted.sort((a, b) => b.created_at.localeCompare(a.created_at)).slice(0, MOST_ROWS);
    this.jobs = new Map(newest.map((job) => [job.id, job]));
    for (const [id, row] of this.rows) {
      if (this.jobs.has(id)) continue;
      row.remove();
      this.rows.delete(id);
    }
    const body = byId("job-rows");
    newest.forEach((job, index) => {
      const row = this.rows.get(job.id) ?? makeRow(job);
      this.rows.set(job.id, row);
      updateRow(row, job);
      if (body.children[index] !== row) body.insertBefore(row, body.children[index] ?? null);
    });
    byId("no-jobs").hidden = newest.length > 0;
  }
}
