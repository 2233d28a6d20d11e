// Painting and erasing a level's tiles, to make a template of it. It suits any generator with a
// `template` option in which ? is free.
/** @import { LevelDocument, Mode, Picture } from "../types.js" */
/** @import { Brush } from "./brushes.js" */
/** @import { Stage } from "./stage.js" */
import { button, byId, make } from "../dom.js";
import { STEPS } from "../games/steps.js";
import { drawShape } from "./art.js";
import { brushesFor, FREE, imagesOf, KEPT_EMPTY, regrown, rowsToKeep, unpaintable } from "./brushes.js";
import { clamp } from "./camera.js";
import { History } from "./history.js";

const PAUSE_MILLISECONDS = 200; // after which the painting is checked

/** @implements {Mode} */
export class Painting {
  /**
   * @param {Stage} stage
   * @param {LevelDocument} document
   * @param {Picture} picture
   */
  constructor(stage, { level, request }, picture) {
    this.stage = stage;
    this.picture = { ...picture, shapes: [] };
    this.help =
      "Drag to erase or paint; or move with the arrow keys and press the space bar. Two fingers or Shift pan.";
    const barred = unpaintable(level, request);
    this.rows = rowsToKeep(level, regrown(level, request));
    this.size = [this.rows[0].length, this.rows.length];
    this.symmetry = request.symmetry;
    this.floor = level.tiles?.floor.symbol;
    this.brushes = brushesFor(stage.generator, level).filter(({ symbol }) => !barred.has(symbol));
    this.brush = this.brushes[0];
    /** @type {History<Map<number, Brush>>} what was painted, by cell */
    this.history = new History(new Map(), () => this.changed());
    this.cursor = [1, 1];
    this.timer = 0;
  }

  enter() {
    byId("regrow-erased").onclick = () => this.stage.events.onRegrow(this.template(true));
    byId("regrow-rest").onclick = () => this.stage.events.onRegrow(this.template(false));
    this.refresh();
  }

  leave() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.stage.faults.show([]);
  }

  refresh() {
    this.stage.show(this.picture);
    byId("palette").replaceChildren(...this.brushes.map((brush) => this.swatch(brush)));
    this.changed();
  }

  /** @param {Brush} brush */
  swatch(brush) {
    const made = button(brush.symbol === FREE ? brush.name : "", () => {
      this.brush = brush;
      for (const each of byId("palette").children) each.ariaPressed = String(each === made);
      byId("brush-name").textContent = brush.name;
    });
    made.ariaPressed = String(brush === this.brush);
    byId("brush-name").textContent = this.brush.name;
    if (brush.symbol === FREE) return made;
    made.ariaLabel = made.title = brush.name;
    made.append(
      make(
        "span",
        { className: brush.symbol === KEPT_EMPTY ? "icon kept-empty" : "icon" },
        this.stage.iconOf(brush.tile) ?? "",
      ),
    );
    return made;
  }

  /** @param {number[]} centre */
  dab(centre) {
    const { brush, size, history } = this;
    const reach = brush.vacates ? 0 : Number(byId("brush-reach", HTMLSelectElement).value);
    const old = brush.vacates ? this.template(true).join("").indexOf(brush.symbol) : -1;
    this.cursor = centre;
    for (let y = Math.max(centre[1] - reach, 0); y <= Math.min(centre[1] + reach, size[1] - 1); y++) {
      for (let x = Math.max(centre[0] - reach, 0); x <= Math.min(centre[0] + reach, size[0] - 1); x++) {
        if (old >= 0) history.current.set(old, this.brushes.find(({ symbol }) => symbol === brush.vacates) ?? brush);
        for (const image of imagesOf(this.symmetry, size, [x, y]))
          history.current.set(image[1] * size[0] + image[0], brush);
      }
    }
  }

  /**
   * A quick drag skips cells, which are filled in along a straight line.
   * @param {number[]} to
   * @param {boolean} begins
   */
  stroke(to, begins) {
    if (begins) this.history.push(new Map(this.history.current));
    const from = begins ? to : this.cursor;
    const steps = Math.max(1, Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]));
    for (let step = 1; step <= steps; step++)
      this.dab(from.map((start, axis) => Math.round(start + ((to[axis] - start) * step) / steps)));
    this.changed();
  }

  dropStroke() {
    this.history.drop();
  }

  /** @param {string} key */
  press(key) {
    if (key !== " " && !(key in STEPS)) return false;
    this.cursor = this.cursor.map((at, axis) => clamp(at + (STEPS[key]?.[axis] ?? 0), 0, this.size[axis] - 1));
    if (key === " ") this.stroke(this.cursor, true);
    this.stage.easel.draw();
    this.stage.easel.follow(this.cursor, 0.8);
    return true;
  }

  /** @param {boolean} keepsRest whether cells that were not touched stay as they are */
  template(keepsRest) {
    return this.rows.map((row, y) =>
      [...row]
        .map((tile, x) => this.history.current.get(y * row.length + x)?.symbol ?? (keepsRest ? tile : FREE))
        .join(""),
    );
  }

  changed() {
    const symbols = [...this.history.current.values()].map(({ symbol }) => symbol);
    byId("regrow-erased", HTMLButtonElement).disabled = symbols.length === 0;
    byId("regrow-rest", HTMLButtonElement).disabled = symbols.every((symbol) => symbol === FREE);
    this.stage.showHistory();
    clearTimeout(this.timer);
    this.timer = 0;
    if (symbols.length === 0 || this.template(true).some((row) => row.includes(FREE)))
      return this.stage.faults.show([]);
    this.stage.easel.draw();
    this.timer = setTimeout(() => this.check(), PAUSE_MILLISECONDS);
  }

  /** With nothing erased the painting is a whole level, which the daemon can judge. */
  async check() {
    const { timer } = this;
    const faults = await this.stage.events.judge(
      this.template(true).map((row) => (this.floor ? row.replaceAll(KEPT_EMPTY, () => this.floor) : row)),
    );
    if (timer === this.timer)
      this.stage.faults.show(faults ?? [], faults ? "As painted, it keeps every guarantee." : "");
  }

  decorate() {
    const { easel } = this.stage;
    const { context } = easel;
    /** @type {(x: number, y: number, colour: string) => void} */
    const outline = (x, y, colour) => {
      Object.assign(context, { strokeStyle: colour, lineWidth: 0.08 });
      context.strokeRect(x + 0.04, y + 0.04, 0.92, 0.92);
    };
    const looks = new Map(this.brushes.map((brush) => [brush, this.stage.tileNamed(brush.tile)]));
    for (const [cell, brush] of this.history.current) {
      const [x, y] = [cell % this.size[0], Math.floor(cell / this.size[0])];
      context.fillStyle = brush.symbol === FREE ? "#b9dcf2" : "#e9e5de";
      context.fillRect(x, y, 1, 1);
      if (brush.symbol !== FREE) easel.tile(looks.get(brush) ?? -1, x, y);
      if (brush.symbol !== FREE) outline(x, y, "#56b4e9");
      if (brush.symbol === FREE || brush.symbol === KEPT_EMPTY)
        drawShape(context, {
          name: null,
          kind: "line",
          colour: "#0072b2",
          size: 0.05,
          points: [
            [x + 0.25, y + 0.75],
            [x + 0.75, y + 0.25],
          ],
        });
    }
    if (easel.canvas.matches(":focus-visible")) outline(this.cursor[0], this.cursor[1], "#e69f00");
  }
}
