// The guarantees that the level in view breaks: listed under it, and ringed on it.
/** @import { Easel } from "./easel.js" */
/** @import { Fault } from "../types.js" */
import { button, byId, make } from "../dom.js";

export class Faults {
  /**
   * @param {Easel} easel
   * @param {(fault: Fault) => void} onPick
   */
  constructor(easel, onPick) {
    this.easel = easel;
    this.onPick = onPick;
    /** @type {number[][]} */
    this.cells = [];
  }

  /**
   * @param {Fault[]} faults
   * @param {string} [allClear] what to say if there are none
   */
  show(faults, allClear = "") {
    // The daemon words a place as "at [3, 4]", and names the culprit first.
    const places = faults.map(({ detail }) => /at \[(\d+), (\d+)\]/.exec(detail));
    this.cells = places.flatMap((place) => (place ? [place.slice(1).map(Number)] : []));
    const items = faults.map((fault) =>
      make(
        "li",
        {},
        fault.field ? button(fault.field, () => this.onPick(fault), "quiet small code") : "",
        fault.detail,
      ),
    );
    byId("faults").replaceChildren(
      ...items,
      ...(allClear && faults.length === 0 ? [make("li", { className: "clear" }, allClear)] : []),
    );
    this.easel.draw();
  }

  draw() {
    const { context, camera } = this.easel;
    for (const [x, y] of this.cells) {
      for (const [strokeStyle, pixels] of /** @type {const} */ ([
        ["#fff", 6],
        ["#e02b2b", 3],
      ])) {
        Object.assign(context, { strokeStyle, lineWidth: pixels / camera.side });
        context.beginPath();
        context.arc(x + 0.5, y + 0.5, Math.max(0.85, 12 / camera.side), 0, 2 * Math.PI);
        context.stroke();
      }
    }
  }
}
