// Which of a level's objects a cell belongs to.
/** @import { LevelObject, TileLevel } from "../types.js" */

/**
 * The cells of its box, in reading order.
 * @param {LevelObject} object
 */
export const boxOf = ({ at: [x, y], size: [width, height] = [1, 1] }) =>
  Array.from({ length: width * height }, (_, index) => [x + (index % width), y + Math.floor(index / width)]);

/**
 * Those of them that show its own symbol. A house has none.
 * @param {TileLevel} level
 * @param {LevelObject} object
 */
export const bodyOf = ({ rows, tiles }, object) =>
  boxOf(object).filter(([x, y]) => rows[y][x] === tiles[object.tile].symbol);

const FACINGS_CLOCKWISE = ["south", "west", "north", "east"];

/**
 * Those of them that are part of its drawing, as that was placed.
 * @param {TileLevel} level
 * @param {LevelObject} object
 */
export function drawnCellsOf({ tiles }, { tile, at, shape = 0, mirror, facing = "south" }) {
  let drawing = (tiles[tile].shapes?.[shape] ?? []).map((row) => (mirror ? [...row].reverse() : [...row]));
  for (let turns = FACINGS_CLOCKWISE.indexOf(facing); turns > 0; turns--)
    drawing = drawing[0].map((_, x) => drawing.map((row) => row[x]).reverse());
  return drawing.flatMap((row, y) => row.flatMap((symbol, x) => (symbol === " " ? [] : [[at[0] + x, at[1] + y]])));
}

/**
 * The object whose own symbol a cell shows.
 * @param {TileLevel} level
 * @param {number[]} cell
 */
export const objectAt = ({ rows, tiles, objects }, [x, y]) =>
  objects.find(
    ({ tile, at: [left, top], size: [width, height] = [1, 1] }) =>
      x >= left && x < left + width && y >= top && y < top + height && tiles[tile].symbol === rows[y][x],
  );
