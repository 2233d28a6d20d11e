// What a level can be painted with: the letters of its generator's `template`, and the request's own tiles.
/** @import { Generator, Request, TileLevel } from "../types.js" */
import { boxOf, drawnCellsOf } from "../games/objects.js";

/**
 * @typedef {object} Brush
 * @property {string} symbol
 * @property {string} name
 * @property {string} tile the name of the tile that it looks like
 * @property {string} [vacates] for a tile of which a level has one: what is left where it was, when it is painted elsewhere
 */

export const FREE = "?";
export const KEPT_EMPTY = "_";
const DRAWING_MARGIN = 2;

/** @param {Generator} generator */
export const canPaint = (generator) => Boolean(generator.options.properties.template?.["x-tiles"]?.includes(FREE));

/**
 * The symbols that no template may hold: of paths, bridges, tiles that have drawings, and both of a pair of images.
 * @param {Partial<TileLevel>} level
 * @param {Request} request
 */
export function unpaintable({ tiles = {} }, request) {
  const images = Object.entries(request.tiles ?? {}).flatMap(([name, { image_of }]) =>
    image_of ? [name, image_of] : [],
  );
  const named = new Set([...images, ...Object.values(tiles).map(({ bridge }) => bridge)]);
  return new Set(
    Object.entries(tiles)
      .filter(([name, { width, shapes }]) => width || shapes || named.has(name))
      .map(([, { symbol }]) => symbol),
  );
}

/**
 * Those symbols, and those of the tiles that are placed by them, however indirectly.
 * @param {Partial<TileLevel>} level
 * @param {Request} request
 */
export function regrown(level, request) {
  const { tiles = {} } = level;
  const symbols = unpaintable(level, request);
  /** @param {Record<string, any>} tile */
  const namedBy = ({ faces, rules }) => [faces, ...(rules ?? []).flatMap(Object.values).flat()];
  // A set's loop goes on to what is added meanwhile.
  for (const symbol of symbols) {
    for (const [name, tile] of Object.entries(request.tiles ?? {})) {
      if (tiles[name] && namedBy(tile).some((other) => tiles[other]?.symbol === symbol))
        symbols.add(tiles[name].symbol);
    }
  }
  return symbols;
}

/**
 * A level's rows as a template may have them: free at each of `symbols`, in a drawing, and on the floor
 * round a drawing, which needs that room. A template has no layers, so of an object on terrain it keeps the terrain.
 * @param {TileLevel} level
 * @param {Set<string>} symbols
 */
export function rowsToKeep(level, symbols) {
  const { rows, tiles, objects, ground } = level;
  if (!ground) return rows;
  const floor = tiles.floor.symbol;
  const cells = rows.map((row, y) =>
    [...row]
      .map((top, x) => (ground[y][x] === floor ? top : ground[y][x]))
      .map((symbol) => (symbols.has(symbol) ? FREE : symbol)),
  );
  for (const drawing of objects.filter(({ shape }) => shape !== undefined)) {
    const at = drawing.at.map((start) => start - DRAWING_MARGIN);
    const size = drawing.size?.map((side) => side + 2 * DRAWING_MARGIN);
    for (const [x, y] of boxOf({ ...drawing, at, size })) if (cells[y]?.[x] === floor) cells[y][x] = FREE;
    for (const [x, y] of drawnCellsOf(level, drawing)) cells[y][x] = FREE;
  }
  return cells.map((row) => row.join(""));
}

/**
 * @param {Generator} generator
 * @param {Pick<TileLevel, "rows"> & Partial<TileLevel>} level
 * @returns {Brush[]} the eraser first
 */
export function brushesFor(generator, { rows, tiles }) {
  const eraser = { symbol: FREE, name: "Erase", tile: "" };
  if (!tiles) {
    const { "x-tiles": letters = "", "x-tile-names": names = [] } = generator.options.properties.template;
    const all = [...letters].map((symbol, index) => ({
      symbol,
      name: names[index],
      tile: names[index],
      vacates: /[A-Z]/.test(symbol) ? FREE : undefined,
    }));
    return [eraser, ...all.filter(({ symbol }) => symbol !== FREE)];
  }
  /** @param {string} symbol */
  const isLone = (symbol) => rows.join("").split(symbol).length === 2;
  const inOrder = Object.entries(tiles).sort(([, a], [, b]) => a.code - b.code);
  const all = inOrder.map(([name, { symbol, role }]) => ({
    symbol,
    name,
    tile: name,
    vacates: role !== "none" && isLone(symbol) ? tiles.floor.symbol : undefined,
  }));
  return [
    eraser,
    ...all.slice(0, 2),
    { symbol: KEPT_EMPTY, name: "floor that stays empty", tile: "floor" },
    ...all.slice(2),
  ];
}

/**
 * A cell and those that a symmetry makes equal to it.
 * @param {unknown} symmetry
 * @param {number[]} size
 * @param {number[]} cell
 */
export function imagesOf(symmetry, [width, height], [x, y]) {
  const [farX, farY] = [width - 1 - x, height - 1 - y];
  /** @type {Record<string, number[][]>} */
  const images = {
    mirror: [[farX, y]],
    "mirror-both": [
      [farX, y],
      [x, farY],
      [farX, farY],
    ],
    "half-turn": [[farX, farY]],
    "quarter-turn": [
      [farY, x],
      [farX, farY],
      [y, farX],
    ],
  };
  return [[x, y], ...(images[String(symmetry)] ?? [])];
}
