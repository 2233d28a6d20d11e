// How tiles look: from a generator's sheet, or from the shapes that come with a picture.
/** @import { Art, Generator, Shape } from "../types.js" */
import { make } from "../dom.js";

/** @type {Map<string, Promise<Art | null>>} */
const sheets = new Map();

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Shape} shape
 */
export function drawShape(context, { kind, colour, size, points }) {
  Object.assign(context, {
    fillStyle: colour,
    strokeStyle: colour,
    lineWidth: size,
    lineCap: "round",
    lineJoin: "round",
  });
  context.beginPath();
  if (kind === "disc") context.arc(points[0][0], points[0][1], size / 2, 0, 2 * Math.PI);
  else for (const [x, y] of points) context.lineTo(x, y);
  if (kind === "line") context.stroke();
  else context.fill("evenodd");
}

/**
 * @param {Generator} generator
 * @returns {Promise<Art | null>}
 */
export function loadSheet({ name, tileset }) {
  if (tileset && !sheets.has(name)) {
    const image = make("img", { src: tileset.image.slice(1).replace(".png", "@3x.png") });
    /** @type {Art} */
    const art = (context, index) =>
      context.drawImage(image, index * image.height, 0, image.height, image.height, 0, 0, 1, 1);
    sheets.set(
      name,
      image.decode().then(
        () => art,
        () => (sheets.delete(name), null),
      ),
    );
  }
  return sheets.get(name) ?? Promise.resolve(null);
}

/**
 * @param {{shapes?: Shape[]}[]} tiles
 * @returns {Art}
 */
export const artOfShapes = (tiles) => (context, index) =>
  tiles[index]?.shapes?.forEach((shape) => drawShape(context, shape));

/**
 * @param {Art} art
 * @param {number} index
 * @param {number} side in pixels
 */
export function renderTile(art, index, side) {
  const canvas = make("canvas", { width: side, height: side });
  const context = contextOf(canvas);
  context.scale(side, side);
  context.imageSmoothingQuality = "high";
  art(context, index);
  return canvas;
}

/** @param {HTMLCanvasElement} canvas */
export const contextOf = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
