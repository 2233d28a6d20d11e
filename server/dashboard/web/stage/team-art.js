// A level in a team's own art, drawn from the Tiled map that their game would load.
/** @import { Art, Picture } from "../types.js" */
import { make } from "../dom.js";
import { contextOf } from "./art.js";

/**
 * @typedef {{firstgid: number, tilewidth: number, tileheight: number, columns: number, margin?: number, spacing?: number, transparentcolor?: string}} TiledTileset
 * @typedef {{name: string, visible: boolean, data?: number[], objects?: {gid?: number}[]}} TiledLayer
 * @typedef {{width: number, tilesets: TiledTileset[], layers: TiledLayer[]}} TiledMap
 */

const [FLIPPED_ACROSS, FLIPPED_DOWN, FLIPPED_DIAGONALLY] = [0x80000000, 0x40000000, 0x20000000];
const TILE_BITS = 0x0fffffff;
const FIRST_LOOK = 256; // the picture's own tiles keep the numbers below

/**
 * @param {ImageBitmap} image
 * @param {string} [transparent] a colour, as #rrggbb
 */
function sheetOf(image, transparent) {
  const sheet = make("canvas", { width: image.width, height: image.height });
  contextOf(sheet).drawImage(image, 0, 0);
  if (!transparent) return sheet;
  const pixels = contextOf(sheet).getImageData(0, 0, image.width, image.height);
  const [view, clear] = [new DataView(pixels.data.buffer), parseInt(transparent.slice(-6), 16)];
  for (let at = 0; at < view.byteLength; at += 4) if (view.getUint32(at) >>> 8 === clear) view.setUint32(at, 0);
  contextOf(sheet).putImageData(pixels, 0, 0);
  return sheet;
}

export class TeamArt {
  /**
   * @param {Picture} picture the level's own
   * @param {Art} ownArt for the tiles that the team has none for
   * @param {TiledMap} map
   * @param {ImageBitmap} image of the team's tileset
   */
  constructor(picture, ownArt, map, image) {
    this.picture = picture;
    this.ownArt = ownArt;
    this.tileset = map.tilesets[1];
    this.sheet = sheetOf(image, this.tileset.transparentcolor);

    /** @type {{span: number, gids: number[]}[]} What a cell can look like: layer after layer of span × span tiles. */
    this.looks = [];
    /** @type {Map<string, number>} */
    this.lookNumbers = new Map();
    const span = map.width / picture.width;
    // A drawing's own cells belong to its object, which may be picked up.
    const layers = map.layers.flatMap(({ name, visible, data }) =>
      visible && data && name !== "drawings" ? [data] : [],
    );
    const offsets = Array.from(
      { length: span * span },
      (_, index) => Math.floor(index / span) * map.width + (index % span),
    );
    const tiles = Array.from({ length: picture.width * picture.height }, (_, cell) => {
      const first = span * (Math.floor(cell / picture.width) * map.width + (cell % picture.width));
      return this.numberOf(
        span,
        layers.flatMap((data) => offsets.map((offset) => data[first + offset])),
      );
    });
    this.layers = [{ name: "terrain", tiles }];

    /** @type {Map<string, number>} by an object, and by just its tile for one that has moved */
    this.objectLooks = new Map();
    this.sprites = picture.sprites?.map((sprite) => ({ ...sprite }));
    /** The lines round terrain suit only the built-in art. */
    this.trimmings = new Set(picture.shapes.filter(({ name }) => name === null));
    map.layers
      .find(({ name }) => name === "objects")
      ?.objects?.forEach(({ gid = 0 }, index) => {
        const object = picture.objects[index];
        if ((gid & TILE_BITS) < this.tileset.firstgid) return;
        const look = this.numberOf(1, [gid]);
        this.objectLooks.set(String(object), look).set(String(object[0]), look);
        const sprite = this.sprites?.[object[3]];
        if (sprite) sprite.tile = look;
      });
    /** @type {Art} */
    this.art = (context, index) => {
      const look = this.looks[(this.objectLooks.get(String(index)) ?? index) - FIRST_LOOK];
      return look ? this.drawLook(context, look) : ownArt(context, index);
    };
  }

  /**
   * @param {number} span
   * @param {number[]} gids
   */
  numberOf(span, gids) {
    const key = `${span} ${gids}`;
    const number = this.lookNumbers.get(key) ?? FIRST_LOOK + this.looks.push({ span, gids }) - 1;
    this.lookNumbers.set(key, number);
    return number;
  }

  /**
   * The cell is put together at the art's own size and then scaled, so that no seam shows within it.
   * @param {CanvasRenderingContext2D} context
   * @param {{span: number, gids: number[]}} look
   */
  drawLook(context, { span, gids }) {
    const { firstgid, tilewidth: width, tileheight: height, columns, margin = 0, spacing = 0 } = this.tileset;
    const cell = contextOf(make("canvas", { width: span * width, height: span * height }));
    gids.forEach((gid, index) => {
      const tile = (gid & TILE_BITS) - firstgid;
      cell.setTransform(
        width,
        0,
        0,
        height,
        ((index % span) + 0.5) * width,
        ((Math.floor(index / span) % span) + 0.5) * height,
      );
      cell.scale(gid & FLIPPED_ACROSS ? -1 : 1, gid & FLIPPED_DOWN ? -1 : 1);
      if (gid & FLIPPED_DIAGONALLY) cell.transform(0, 1, 1, 0, 0, 0);
      cell.translate(-0.5, -0.5);
      if (tile >= 0)
        cell.drawImage(
          this.sheet,
          margin + (tile % columns) * (width + spacing),
          margin + Math.floor(tile / columns) * (height + spacing),
          width,
          height,
          0,
          0,
          1,
          1,
        );
      else if (gid !== 0) this.ownArt(cell, gid - 1);
    });
    context.imageSmoothingEnabled = context.canvas.width < cell.canvas.width; // pixel art stays sharp when it is enlarged
    context.drawImage(cell.canvas, 0, 0, 1, 1);
  }

  /**
   * Only the finished level has a map, so the picture of an earlier frame is left as it is.
   * @param {Picture} picture
   * @returns {Picture}
   */
  apply(picture) {
    if (picture.layers !== this.picture.layers) return picture;
    const objects = picture.objects.map((object) => [
      this.objectLooks.get(String(object)) ?? object[0],
      ...object.slice(1),
    ]);
    const shapes = picture.shapes.filter((shape) => !this.trimmings.has(shape));
    return { ...picture, layers: this.layers, shapes, objects, sprites: this.sprites, art: this.art };
  }
}
