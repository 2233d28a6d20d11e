// Looking at the frame in view, with the overlays that are switched on.
/** @import { Mode } from "../types.js" */
/** @import { Graph } from "./graph.js" */
/** @import { Stage } from "./stage.js" */
import { STEPS } from "../games/steps.js";
import { graphOf } from "./graph.js";

const PRESSES_TO_CROSS_THE_VIEW = 8;

/** @implements {Mode} */
export class Watching {
  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.help = "Drag the slider to see each generation's best level. Zoom with the wheel or a pinch, and drag to pan.";
    /** @type {Graph | null} */
    this.graph = null;
  }

  enter() {
    this.refresh();
  }

  leave() {
    this.stage.graphView.show(null);
  }

  refresh() {
    const { stage } = this;
    const { picture, level } = stage.frame ?? {};
    this.graph = level?.links && stage.shows("graph") ? graphOf(level) : null;
    stage.show(
      picture
        ? { ...picture, shapes: picture.shapes.filter(({ name }) => name !== "route" || stage.shows("route")) }
        : null,
    );
  }

  decorate() {
    this.stage.graphView.show(this.graph, this.stage.frame?.level.tiles);
  }

  /** @param {string} key */
  press(key) {
    const { easel } = this.stage;
    if (!(key in STEPS) || !easel.camera.isZoomed) return false;
    easel.camera.pan(STEPS[key].map((way, axis) => (-way * easel.camera.view[axis]) / PRESSES_TO_CROSS_THE_VIEW));
    easel.draw();
    return true;
  }
}
