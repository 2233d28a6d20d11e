// Painting and erasing a level's tiles, to make a template of it. It suits any generator with a
// `template` option in which ? is free.
/** @import { Generator, GridSchema, Picture } from "./types.js" */
/** @import { Easel } from "./picture.js" */
import { button, byId, make } from "./dom.js";

const FREE = "?";
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowUp: [0, -1], ArrowRight: [1, 0], ArrowDown: [0, 1], ArrowLeft: [-1, 0] };

/**
 * @param {Generator} generator
 * @returns {GridSchema | undefined}
 */
const templateOf = (generator) => generator.options.properties.template;

/** @param {Generator} generator */
export const canPaint = (generator) => Boolean(templateOf(generator)?.["x-tiles"]?.includes(FREE));

export class Painting {
  /**
   * @param {Easel} easel
   * @param {Generator} generator
   * @param {string[]} rows
   * @param {Picture} picture
   */
  constructor(easel, generator, rows, picture) {
    this.easel = easel;
    this.rows = rows;
    this.picture = { ...picture, shapes: [] };
    this.help = "Drag to erase or paint; or move with the arrow keys and press the space bar.";
    /** @type {Map<number, string>} by cell */
    this.strokes = new Map();
    this.brush = FREE;
    this.cursor = [1, 1];

    const names = templateOf(generator)?.["x-tile-names"] ?? [];
    /** @param {string} name */
    this.tileNamed = (name) => generator.tileset?.tiles.findIndex((tile) => tile.name === name) ?? -1;
    this.names = new Map([...(templateOf(generator)?.["x-tiles"] ?? "")].map((symbol, index) => [symbol, names[index]]));
    byId("palette").replaceChildren(...[...new Set([FREE, ...this.names.keys()])].map((symbol) => this.swatch(symbol)));
    this.draw();
  }

  /** @param {string} symbol */
  swatch(symbol) {
    const name = this.names.get(symbol) ?? symbol;
    const made = button(symbol === FREE ? "Erase" : "", () => {
      this.brush = symbol;
      for (const each of byId("palette").children) each.ariaPressed = String(each === made);
    });
    made.ariaPressed = String(symbol === this.brush);
    const { sheet } = this.easel;
    if (symbol !== FREE && sheet) {
      const icon = make("canvas", { width: sheet.height, height: sheet.height });
      icon.getContext("2d")?.drawImage(sheet, -this.tileNamed(name) * sheet.height, 0);
      made.append(icon);
      made.ariaLabel = made.title = name;
    }
    return made;
  }

  /** @param {number[]} spot */
  apply([x, y]) {
    const { width, height } = this.picture;
    if (x < 0 || y < 0 || x >= width || y >= height) return;
    // A letter is a tile of which a level has one, so painting it moves it.
    if (/[A-Z]/.test(this.brush)) {
      const old = this.template(true).join("").indexOf(this.brush);
      if (old >= 0) this.strokes.set(old, FREE);
    }
    this.cursor = [x, y];
    this.strokes.set(y * width + x, this.brush);
  }

  /**
   * A quick drag skips cells, which are filled in along a straight line.
   * @param {number[]} to
   * @param {boolean} begins
   */
  drag(to, begins) {
    const from = begins ? to : this.cursor;
    const steps = Math.max(1, Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]));
    for (let step = 1; step <= steps; step++) this.apply(from.map((start, axis) => Math.round(start + ((to[axis] - start) * step) / steps)));
    this.draw();
  }

  /** @param {string} key */
  press(key) {
    const [across, down] = ARROWS[key] ?? [0, 0];
    /** @type {(value: number, side: number) => number} */
    const within = (value, side) => Math.min(Math.max(value, 0), side - 1);
    this.cursor = [within(this.cursor[0] + across, this.picture.width), within(this.cursor[1] + down, this.picture.height)];
    if (key === " ") this.apply(this.cursor);
    this.draw();
    return key === " " || key in ARROWS;
  }

  /** @param {boolean} keepsRest whether cells that were not touched stay as they are */
  template(keepsRest) {
    return this.rows.map((row, y) => [...row].map((tile, x) => this.strokes.get(y * row.length + x) ?? (keepsRest ? tile : FREE)).join(""));
  }

  draw() {
    const { context } = this.easel;
    /** @type {(x: number, y: number, colour: string) => void} */
    const outline = (x, y, colour) => {
      Object.assign(context, { strokeStyle: colour, lineWidth: 0.08 });
      context.strokeRect(x + 0.04, y + 0.04, 0.92, 0.92);
    };
    this.easel.show(this.picture, () => {
      for (const [cell, symbol] of this.strokes) {
        const [x, y] = [cell % this.picture.width, Math.floor(cell / this.picture.width)];
        context.fillStyle = symbol === FREE ? "#b9dcf2" : "#e9e5de";
        context.fillRect(x, y, 1, 1);
        if (symbol === FREE) this.easel.shape({ name: null, kind: "line", colour: "#0072b2", size: 0.05, points: [[x + 0.25, y + 0.75], [x + 0.75, y + 0.25]] });
        else this.easel.tile(this.tileNamed(this.names.get(symbol) ?? ""), x, y);
        if (symbol !== FREE) outline(x, y, "#56b4e9");
      }
      if (this.easel.canvas.matches(":focus-visible")) outline(this.cursor[0], this.cursor[1], "#e69f00");
    });
    const painted = [...this.strokes.values()].some((symbol) => symbol !== FREE);
    byId("regrow-erased", HTMLButtonElement).disabled = this.strokes.size === 0;
    byId("regrow-rest", HTMLButtonElement).disabled = !painted;
  }
}
