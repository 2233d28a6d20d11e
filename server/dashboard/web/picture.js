// Draws the pictures that come with frames. It knows no generator.
/** @import { Generator, Picture, Shape } from "./types.js" */

/** @type {Map<string, Promise<HTMLImageElement | null>>} */
const sheets = new Map();

/** @param {Generator} generator */
export function loadSheet({ name, tileset }) {
  if (!tileset) return Promise.resolve(null);
  const image = new Image();
  const forget = () => (sheets.delete(name), null);
  if (!sheets.has(name)) {
    image.src = tileset.image.slice(1).replace(".png", "@3x.png");
    sheets.set(name, image.decode().then(() => image, forget));
  }
  return sheets.get(name) ?? Promise.resolve(null);
}

/** A canvas that fits its parent, on which one unit is one cell of a picture. */
export class Easel {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.scale = 1;
    /** @type {HTMLImageElement | null} */
    this.sheet = null;
    /** @type {() => void} */
    this.redraw = () => {};
    new ResizeObserver(() => this.redraw()).observe(/** @type {HTMLElement} */ (canvas.parentElement));
  }

  /**
   * @param {Picture | null} picture
   * @param {() => void} [overlay] draws on top, now and after every resize
   */
  show(picture, overlay) {
    this.redraw = () => this.show(picture, overlay);
    const room = /** @type {HTMLElement} */ (this.canvas.parentElement);
    if (!picture || room.clientWidth === 0) {
      this.canvas.width = 0;
      return;
    }
    // Whole pixels to a cell, or hairlines would show between tiles.
    const fit = Math.min(room.clientWidth / picture.width, room.clientHeight / picture.height) * devicePixelRatio;
    this.scale = Math.max(1, Math.floor(fit));
    this.canvas.width = picture.width * this.scale;
    this.canvas.height = picture.height * this.scale;
    this.canvas.style.width = `${this.canvas.width / devicePixelRatio}px`;
    this.context.scale(this.scale, this.scale);
    this.context.imageSmoothingQuality = "high";

    for (const { tiles } of picture.layers) {
      for (let cell = 0; 2 * cell < tiles.length; cell++) {
        this.tile(parseInt(tiles.slice(2 * cell, 2 * cell + 2), 16), cell % picture.width, Math.floor(cell / picture.width));
      }
    }
    for (const shape of picture.shapes) this.shape(shape);
    for (const [tile, x, y] of picture.objects) this.tile(tile, x, y);
    overlay?.();
  }

  /**
   * @param {number} index
   * @param {number} x
   * @param {number} y
   */
  tile(index, x, y) {
    const side = this.sheet?.height ?? 0;
    if (this.sheet) this.context.drawImage(this.sheet, index * side, 0, side, side, x, y, 1, 1);
  }

  /** @param {Shape} shape */
  shape({ kind, colour, size, points }) {
    const context = this.context;
    Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineWidth: size, lineCap: "round", lineJoin: "round" });
    context.beginPath();
    if (kind === "disc") context.arc(points[0][0], points[0][1], size / 2, 0, 2 * Math.PI);
    else for (const [x, y] of points) context.lineTo(x, y);
    if (kind === "line") context.stroke();
    else context.fill("evenodd");
  }

  /** @param {PointerEvent} event */
  cellAt(event) {
    const box = this.canvas.getBoundingClientRect();
    const side = this.scale / devicePixelRatio;
    return [Math.floor((event.clientX - box.left) / side), Math.floor((event.clientY - box.top) / side)];
  }
}
