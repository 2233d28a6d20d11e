// A job's frames: the scrubber, and the fitness curve and criteria that go with the frame in view.
/** @import { Frame, Generator } from "./types.js" */
/** @import { Series } from "./chart.js" */
import { fitnessChart } from "./chart.js";
import { bar, byId, make, spaced } from "./dom.js";

const REPLAY_MILLISECONDS = 1800;

export class Timeline {
  /** @param {(frame: Frame) => void} onFrame */
  constructor(onFrame) {
    this.onFrame = onFrame;
    this.scrub = byId("scrub", HTMLInputElement);
    /** @type {Frame[]} */
    this.frames = [];
    /** @type {Generator["criteria"]} */
    this.criteria = [];
    /** @type {Record<string, number> | null} */
    this.weights = null;
    /** @type {Series[] | null} other runs, in place of this one's best and mean */
    this.rivals = null;
    this.index = -1;
    this.following = true; // new frames move the scrubber on
    this.timer = 0;

    this.scrub.oninput = () => {
      this.following = this.scrub.valueAsNumber === this.frames.length - 1;
      this.show(this.scrub.valueAsNumber);
    };
    byId("replay").onclick = () => {
      this.following = !this.timer;
      if (this.following) this.show(this.index < this.frames.length - 1 ? this.index : 0);
      this.play();
    };
  }

  /** @param {Generator} generator */
  reset(generator) {
    Object.assign(this, {
      frames: [],
      criteria: generator.criteria,
      weights: null,
      rivals: null,
      index: -1,
      following: true,
    });
    this.scrub.max = "0";
    for (const id of ["generation", "fitness", "criteria"]) byId(id).replaceChildren();
    this.drawCurve();
  }

  /** @param {Frame} frame */
  add(frame) {
    this.frames.push(frame);
    this.scrub.max = String(this.frames.length - 1);
    if (!this.timer) this.play();
  }

  /** Most jobs are over before their first frame is drawn, so frames are paced to be seen. */
  play() {
    clearTimeout(this.timer);
    this.timer = 0;
    const last = this.frames.length - 1;
    if (this.following && this.index < last) {
      this.show(
        matchMedia("(prefers-reduced-motion: reduce)").matches
          ? last
          : this.index + Math.ceil((last - this.index) / 50),
      );
      this.timer = setTimeout(() => this.play(), Math.min(300, REPLAY_MILLISECONDS / Math.max(last, 1)));
    }
    byId("replay").textContent = this.timer ? "Pause" : "Replay";
  }

  skipToEnd() {
    this.show(this.frames.length - 1);
  }

  /** @param {number} index */
  show(index) {
    const frame = this.frames[index];
    if (!frame) return;
    this.index = index;
    this.scrub.value = String(index);
    this.scrub.ariaValueText = byId("generation").textContent = `Generation ${frame.generation.toLocaleString()}`;
    byId("fitness").textContent = frame.best_fitness.toFixed(4);
    byId("criteria").replaceChildren(
      ...Object.entries(frame.criteria).flatMap(([name, value]) => {
        const known = this.criteria.find((each) => each.name === name);
        const className = known && this.weights?.[name] === 0 ? "unweighted" : "";
        const label = known
          ? make("span", { className, title: known.description }, spaced(name))
          : make("span", { className: "rule", title: `The weighted rule ${name}.` }, name);
        return [
          label,
          bar(value <= 1 ? value : 0, className),
          make("output", { className, ariaLive: "off" }, value.toFixed(2)),
        ];
      }),
    );
    this.drawCurve();
    this.onFrame(frame);
  }

  drawCurve() {
    const own = [
      { name: "best", points: this.frames.map((frame) => [frame.evaluations, frame.best_fitness]) },
      { name: "mean", points: this.frames.map((frame) => [frame.evaluations, frame.mean_fitness]) },
    ];
    byId("curve").replaceChildren(...fitnessChart(this.rivals ?? own, this.frames[this.index]?.evaluations));
  }
}
