// The Studio: posts the request as a job, and routes its stream to the parts of the page.
/** @import { Generator, Job, LevelDocument, Problem, Request } from "./types.js" */
import { call, follow, problemOf } from "./api.js";
import { algorithmsOf, runRivals } from "./compare.js";
import { byId, make, tell } from "./dom.js";
import { clearErrors, showError } from "./form.js";
import { Gallery } from "./gallery.js";
import { RequestPanel } from "./request.js";
import { hashOf, offer } from "./share.js";
import { Stage } from "./stage.js";
import { Timeline } from "./timeline.js";

const QUICK_MILLISECONDS = 1500;

export class Studio {
  /** @param {Generator[]} generators */
  constructor(generators) {
    this.panel = new RequestPanel(generators, () => this.generate());
    this.timeline = new Timeline((frame) => this.stage.show(frame.picture));
    this.stage = new Stage(generators[0], {
      onLeaveWatching: () => this.timeline.skipToEnd(),
      onRegrow: (template) => this.open({ ...this.panel.read(), template, width: undefined, height: undefined, start_from: undefined }),
    });
    this.gallery = new Gallery((request) => {
      scrollTo({ top: 0 });
      this.open(request);
    });
    this.stopWatching = () => {};
    this.turn = 0; // rises with each request, so that answers to earlier ones are dropped
    /** @type {string | null} a job that this page started, until it ends */
    this.ownJob = null;
  }

  /** @param {Request} request */
  open(request) {
    this.panel.show(request);
    return this.generate();
  }

  /** @param {Problem} problem */
  complain(problem) {
    tell(byId("problem"), showError(this.panel.form, problem) ? "" : problem.detail);
  }

  /**
   * Runs `step` unless a later request overtakes it, and shows any problem.
   * @template Result
   * @param {() => Promise<Result>} ask
   * @param {(result: Result) => void} step
   */
  async attempt(ask, step) {
    const turn = ++this.turn;
    clearErrors(this.panel.form);
    tell(byId("problem"), "");
    try {
      const result = await ask();
      if (turn === this.turn) step(result);
    } catch (error) {
      if (turn === this.turn) this.complain(problemOf(error));
    }
  }

  generate() {
    const request = this.panel.read();
    return this.attempt(
      () => call("POST", "v1/jobs", request),
      (/** @type {Job} */ job) => {
        const seeded = { ...request, seed: job.seed };
        this.panel.seed.value = job.seed;
        byId("to-studio", HTMLAnchorElement).hash = hashOf(seeded);
        if (!byId("studio").hidden) history.replaceState(null, "", hashOf(seeded));
        this.watch(job, seeded);
      },
    );
  }

  /** @param {string} id */
  openJob(id) {
    return this.attempt(
      () => call("GET", `v1/jobs/${encodeURIComponent(id)}`),
      (/** @type {Job} */ job) => {
        this.panel.show(job.request ?? job.result?.request ?? {});
        this.watch(job, null);
      },
    );
  }

  /** @param {string} id */
  cancel(id) {
    return call("DELETE", `v1/jobs/${id}`).catch((error) => this.complain(problemOf(error)));
  }

  /**
   * @param {Job} job
   * @param {Request | null} request null for a job that someone else posted
   */
  watch(job, request) {
    const generator = this.panel.generatorNamed(job.generator);
    const began = performance.now();
    this.stopWatching();
    if (request && this.ownJob) this.cancel(this.ownJob);
    if (request) this.ownJob = job.id;

    byId("title").replaceChildren(job.seed, make("span", {}, `${job.generator} · ${job.preset}`));
    byId("cancel").hidden = false;
    byId("cancel").onclick = () => this.cancel(job.id);
    byId("compare").hidden = true;
    this.timeline.reset(generator);
    this.stage.reset(generator);
    offer(generator, null, () => {});

    /** @param {Problem | null} problem */
    const end = (problem) => {
      byId("cancel").hidden = true;
      if (this.ownJob === job.id) this.ownJob = null;
      if (problem) this.complain(problem);
    };
    this.stopWatching = follow(job.id, {
      generation: (frame) => this.timeline.add(frame),
      succeeded: (/** @type {LevelDocument} */ document) => {
        end(null);
        this.present(generator, request ?? document.request, document);
        this.gallery.show(request ?? document.request, request !== null && performance.now() - began < QUICK_MILLISECONDS);
      },
      failed: (/** @type {Job} */ failed) => end(failed.error),
      cancelled: () => end({ status: 200, detail: "The job was cancelled." }),
      lost: end,
    });
  }

  /**
   * @param {Generator} generator
   * @param {Request} request
   * @param {LevelDocument} document
   */
  present(generator, request, document) {
    this.timeline.weights = document.request.weights;
    this.timeline.show(this.timeline.index);
    this.panel.showResolved(document.request);
    this.stage.finish(document);
    offer(generator, { id: document.id, request }, (problem) => this.complain(problem));
    byId("compare").hidden = algorithmsOf(generator).length < 2;
    byId("compare").onclick = () => this.compare(generator, request, document).catch((error) => this.complain(problemOf(error)));
  }

  /**
   * @param {Generator} generator
   * @param {Request} request
   * @param {LevelDocument} document
   */
  async compare(generator, request, document) {
    const { turn, timeline } = this;
    byId("compare").hidden = true;
    for await (const series of runRivals(generator, request, document)) {
      if (turn !== this.turn) return;
      timeline.rivals = [...(timeline.rivals ?? []), series];
      timeline.drawCurve();
    }
  }
}
