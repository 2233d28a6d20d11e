// Draws the pictures that come with frames, as the camera sees them. It knows no generator.
/** @import { Art, Picture, Sprite } from "../types.js" */
import { make } from "../dom.js";
import { artOfShapes, contextOf, drawShape, renderTile } from "./art.js";
import { Camera, clamp } from "./camera.js";

/** With more cells in view, the layers are drawn once and kept, so that panning stays smooth. */
const MOST_CELLS_DRAWN_AFRESH = 6000;
const LARGEST_KEPT_SIDE = 4096;
const ICON_SIDE = 64;
const FACINGS = ["south", "west", "north", "east"]; // by quarter turns

export class Easel {
  /**
   * @param {HTMLCanvasElement} canvas fills its parent
   * @param {() => void} decorate draws on top of the picture, with one unit to a cell
   */
  constructor(canvas, decorate) {
    this.canvas = canvas;
    this.decorate = decorate;
    this.context = contextOf(canvas);
    this.camera = new Camera();
    /** @type {Picture | null} */
    this.picture = null;
    /** @type {Art | null} for pictures that bring none */
    this.sheet = null;
    /** @type {{source: unknown, side: number, tiles: HTMLCanvasElement[]}} */
    this.rendered = { source: null, side: 0, tiles: [] };
    /** @type {{layers: unknown, tiles: unknown, canvas: HTMLCanvasElement} | null} */
    this.kept = null;
    this.gliding = 0;
    new ResizeObserver(() => this.draw()).observe(canvas);
  }

  /** @param {Picture | null} picture */
  show(picture) {
    this.picture = picture;
    this.draw();
  }

  /** @returns {Art} */
  get art() {
    const { art, tileset } = this.picture ?? {};
    return art ?? (tileset ? artOfShapes(tileset) : (this.sheet ?? (() => {})));
  }

  /** @param {number} index */
  icon(index) {
    return renderTile(this.art, index, ICON_SIDE);
  }

  /**
   * @param {number} index
   * @param {number} [side] in pixels
   */
  tileImage(index, side = this.rendered.side) {
    const source = this.picture?.art ?? this.picture?.tileset ?? this.sheet;
    if (source !== this.rendered.source || side !== this.rendered.side) this.rendered = { source, side, tiles: [] };
    return (this.rendered.tiles[index] ??= renderTile(this.art, index, side));
  }

  /**
   * @param {number} index
   * @param {number} x
   * @param {number} y
   */
  tile(index, x, y) {
    this.context.drawImage(this.tileImage(index), x, y, 1, 1);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Picture} picture
   * @param {number[]} box the cells from its left and top, up to its right and bottom
   */
  drawLayers(context, { layers, width }, [left, top, right, bottom]) {
    for (const { tiles } of layers) {
      for (let y = top; y < bottom; y++) {
        for (let x = left; x < right; x++) {
          const cell = y * width + x;
          context.drawImage(
            this.tileImage(typeof tiles === "string" ? parseInt(tiles.slice(2 * cell, 2 * cell + 2), 16) : tiles[cell]),
            x,
            y,
            1,
            1,
          );
        }
      }
    }
  }

  /** @param {Picture} picture */
  drawGround(picture) {
    const { camera, context } = this;
    const { width, height, layers } = picture;
    const [left, top] = camera.toPicture([0, 0]).map((at, axis) => clamp(Math.floor(at), 0, camera.size[axis]));
    const [right, bottom] = camera.toPicture(camera.view).map((at, axis) => clamp(Math.ceil(at), 0, camera.size[axis]));
    const pixels = camera.side * devicePixelRatio;
    const side = Math.ceil(pixels - 1e-6);
    if (layers.length === 0 || ((right - left) * (bottom - top) <= MOST_CELLS_DRAWN_AFRESH && side - pixels < 1e-6)) {
      this.tileImage(0, side);
      return this.drawLayers(context, picture, [left, top, right, bottom]);
    }
    const keptSide = Math.min(side, Math.ceil(LARGEST_KEPT_SIDE / Math.max(width, height)));
    this.tileImage(0, keptSide);
    if (this.kept?.layers !== layers || this.kept.tiles !== this.rendered) {
      this.kept = {
        layers,
        tiles: this.rendered,
        canvas: make("canvas", { width: width * keptSide, height: height * keptSide }),
      };
      contextOf(this.kept.canvas).scale(keptSide, keptSide);
      this.drawLayers(contextOf(this.kept.canvas), picture, [0, 0, width, height]);
    }
    context.drawImage(this.kept.canvas, 0, 0, width, height);
  }

  draw() {
    const { canvas, camera, context, picture } = this;
    const { width, height } = canvas.getBoundingClientRect();
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    if (picture && width > 0 && height > 0) {
      Object.assign(camera, { view: [width, height], size: [picture.width, picture.height] });
      const [left, top] = camera.corner;
      canvas.dataset.camera = `${left} ${top} ${camera.side}`;
      context.scale(devicePixelRatio, devicePixelRatio);
      context.transform(camera.side, 0, 0, camera.side, left, top);
      context.save();
      context.rect(0, 0, picture.width, picture.height);
      context.clip();
      this.drawGround(picture);
      this.drawContents();
      context.restore();
    }
    this.decorate();
  }

  drawContents() {
    for (const shape of this.picture?.shapes ?? []) drawShape(this.context, shape);
    for (const [tile, x, y, number] of this.picture?.objects ?? []) {
      const sprite = this.picture?.sprites?.[number];
      if (sprite) this.sprite(sprite, x, y);
      else this.tile(tile, x, y);
    }
  }

  /**
   * @param {Sprite} sprite
   * @param {number} x
   * @param {number} y
   */
  sprite({ size: [width, height], facing, shapes, tile }, x, y) {
    const { context } = this;
    context.save();
    context.translate(x, y);
    if (tile === undefined) {
      for (const shape of shapes) drawShape(context, shape);
    } else {
      context.scale(width, height);
      context.translate(0.5, 0.5);
      context.rotate((FACINGS.indexOf(facing) * Math.PI) / 2);
      context.translate(-0.5, -0.5);
      this.art(context, tile);
    }
    context.restore();
  }

  /**
   * Moves the camera, no further than it must, until the cell is in the middle part of the view.
   * @param {number[]} cell
   * @param {number} share of the view, that the middle part takes
   */
  follow(cell, share) {
    const [milliseconds, from, began] = [140, this.camera.middle, performance.now()];
    const to = this.camera.centreFor(
      cell.map((at) => at + 0.5),
      share,
    );
    const step = () => {
      const done = matchMedia("(prefers-reduced-motion: reduce)").matches
        ? 1
        : Math.min((performance.now() - began) / milliseconds, 1);
      this.camera.centre = from.map((at, axis) => at + (to[axis] - at) * done * (2 - done));
      this.draw();
      if (done < 1) this.gliding = requestAnimationFrame(step);
    };
    cancelAnimationFrame(this.gliding);
    if (this.camera.isZoomed && to.some((at, axis) => at !== from[axis])) step();
  }
}
