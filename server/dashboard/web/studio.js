// The Studio: posts the request as a job, and routes its stream to the parts of the page.
/** @import { Fault, Generator, Job, LevelDocument, Offerings, Problem, Request } from "./types.js" */
import { call, follow, problemOf } from "./api.js";
import { ArtPicker } from "./art-picker.js";
import { algorithmsOf, runRivals } from "./compare.js";
import { byId, make, tell } from "./dom.js";
import { clearErrors } from "./form/errors.js";
import { Gallery } from "./gallery.js";
import { RequestPanel } from "./request.js";
import { hashOf, offer } from "./share.js";
import { Stage } from "./stage/stage.js";
import { Timeline } from "./timeline.js";

const QUICK_MILLISECONDS = 1500;

export class Studio {
  /** @param {Offerings} offerings */
  constructor({ generators, tilesets }) {
    this.timeline = new Timeline((frame) => this.stage.showFrame(frame));
    this.stage = new Stage(generators[0], {
      onLeaveWatching: () => this.timeline.skipToEnd(),
      onRegrow: (template) => this.open(this.withTemplate(template)),
      onGraph: (options) => this.panel.show({ ...this.panel.standalone(), ...options }),
      onLayOut: (options) => this.open({ ...this.panel.standalone(), ...options }),
      onFault: (fault) => this.panel.showFault(fault, true),
      judge: (rows) => this.judge(rows),
    });
    this.panel = new RequestPanel(generators, {
      generate: () => this.generate(),
      complain: (fault) => this.complain(fault),
      iconOf: (dictionary, name) => (dictionary === "tiles" ? this.stage.iconOf(name) : null),
    });
    this.artPicker = new ArtPicker((art) => {
      if (art) this.timeline.skipToEnd(); // earlier frames have no such art
      this.stage.useArt(art);
      this.panel.form.update();
    });
    this.artPicker.relist(tilesets);
    this.gallery = new Gallery((request) => this.open(request));
    this.stopWatching = () => {};
    this.turn = 0; // rises with each request, so that answers to earlier ones are dropped
    /** @type {string | null} a job that this page started, until it ends */
    this.ownJob = null;
    /** @type {{status: number, again: () => unknown} | null} the last request, if it was refused */
    this.refused = null;
  }

  /** @param {Offerings} offerings */
  relist({ generators, tilesets }) {
    this.artPicker.relist(tilesets);
    this.panel.relist(generators);
  }

  /**
   * @param {Request} request
   * @param {boolean} [isNew] false for the one that the address names already
   */
  open(request, isNew = true) {
    this.panel.show(request);
    return this.generate(isNew);
  }

  /** @param {Fault} fault */
  complain(fault) {
    // While a level is being edited, the page stays where it is.
    const isEditing = Boolean(this.stage.mode.history);
    tell(byId("problem"), this.panel.showFault(fault, !isEditing) && !isEditing ? "" : fault.detail);
  }

  /**
   * Forgets a problem whose cause has passed, and asks again for what it kept from being made.
   * @param {number} status
   */
  retry(status) {
    tell(byId("problem"), "");
    if (this.refused?.status === status) this.refused.again();
  }

  /**
   * Runs `step` unless a later request overtakes it, and shows any problem.
   * @template Result
   * @param {() => Promise<Result>} ask
   * @param {(result: Result) => void} step
   */
  async attempt(ask, step) {
    const turn = ++this.turn;
    this.refused = null;
    clearErrors(this.panel.element);
    tell(byId("problem"), "");
    try {
      const result = await ask();
      if (turn === this.turn) step(result);
    } catch (error) {
      if (turn !== this.turn) return;
      this.refused = { status: problemOf(error).status, again: () => this.attempt(ask, step) };
      this.complain(problemOf(error));
    }
  }

  /** @param {boolean} [isNew] whether it gets an entry of its own in the browser's history */
  generate(isNew = true) {
    const fault = this.panel.fault();
    if (fault) return this.complain(fault);
    const request = this.panel.read();
    return this.attempt(
      () => call("POST", "v1/jobs", request),
      (/** @type {Job} */ job) => {
        const seeded = { ...request, seed: job.seed };
        const link = byId("to-studio", HTMLAnchorElement);
        this.panel.showSeed(job.seed);
        link.hash = hashOf(seeded);
        if (!byId("studio").hidden)
          history[isNew && link.hash !== location.hash ? "pushState" : "replaceState"](null, "", link.hash);
        byId("stage").scrollIntoView({ block: "nearest" });
        this.watch(job, seeded);
      },
    );
  }

  /** @param {string} id */
  openJob(id) {
    return this.attempt(
      () => call("GET", `v1/jobs/${encodeURIComponent(id)}`),
      (/** @type {Job} */ job) => {
        this.panel.show(this.panel.onBuiltIn(job.request ?? job.result?.request ?? {}));
        this.watch(job, null);
      },
    );
  }

  /** @param {string[]} template It sets the size, and is in the level's own symbols, which a legend would change. */
  withTemplate(template) {
    return {
      ...this.panel.read(),
      template,
      width: undefined,
      height: undefined,
      start_from: undefined,
      legend: undefined,
    };
  }

  /**
   * Holds a level to the request in the panel. It is its own template, since default counts give way to one.
   * @param {string[]} rows
   * @returns {Promise<Fault[] | null>}
   */
  async judge(rows) {
    const reply = await call("POST", "v1/evaluations", { ...this.withTemplate(rows), level: rows }).catch(problemOf);
    return reply.violations ?? (reply.status === 422 ? [reply] : null);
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
    const generator = this.panel.generatorOf(job);
    const began = performance.now();
    this.stopWatching();
    if (request && this.ownJob) this.cancel(this.ownJob);
    if (request) this.ownJob = job.id;

    byId("title").replaceChildren(
      job.seed,
      make("span", {}, `${job.generator} · ${request ? this.panel.presetOf(request).name : job.preset}`),
    );
    byId("cancel").hidden = false;
    byId("cancel").onclick = () => this.cancel(job.id);
    byId("compare").hidden = true;
    this.timeline.reset(generator);
    this.stage.reset(generator, request);
    this.artPicker.show(null);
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
        const asked = request ?? this.panel.onBuiltIn(document.request);
        this.present(generator, asked, document);
        this.gallery.show(asked, request !== null && performance.now() - began < QUICK_MILLISECONDS);
      },
      failed: (/** @type {Job} */ { error }) => {
        end(null);
        if (error) this.showFailure(error);
      },
      cancelled: () => end({ status: 200, detail: "The job was cancelled." }),
      lost: end,
    });
  }

  /**
   * Shows the nearest that the search came, with the rule that this breaks.
   * @param {Problem} problem
   */
  showFailure(problem) {
    this.timeline.skipToEnd();
    this.stage.faults.show([problem]);
    this.panel.form.update();
    this.panel.showFault(problem, false);
  }

  /**
   * @param {Generator} generator
   * @param {Request} request
   * @param {LevelDocument} document
   */
  present(generator, request, document) {
    this.timeline.weights = document.request.weights;
    this.timeline.show(this.timeline.index);
    const last = this.timeline.frames.at(-1);
    if (last) {
      this.stage.finish(document, last.picture);
      this.artPicker.show({ generator, document, picture: last.picture });
    }
    this.panel.form.update(document.request);
    offer(generator, { id: document.id, request, artQuery: () => this.artPicker.query }, (problem) =>
      this.complain(problem),
    );
    byId("compare").hidden = algorithmsOf(generator).length < 2;
    byId("compare").onclick = () =>
      this.compare(generator, request, document).catch((error) => this.complain(problemOf(error)));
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
