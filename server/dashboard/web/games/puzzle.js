// Sliding through a puzzle.
import { STEPS } from "./steps.js";

/** @typedef {{x: number, y: number, points: number, keys: number, ending?: string}} Stop */

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @type {import("../types.js").StartGame} */
export function start({ level }, picture, tiles) {
  /** @type {string[]} */
  const rows = level.rows;
  const playerTile = tiles.findIndex(({ name }) => name === "start");
  const startRow = rows.findIndex((row) => row.includes("S"));
  const orKey = rows.some((row) => row.includes("K")) ? " or a key" : "";

  // The stops so far are the whole game: a tile has vanished if the player has stood on it.
  /** @type {Stop[]} */
  const stops = [{ x: rows[startRow].indexOf("S"), y: startRow, points: 0, keys: 0 }];
  const last = () => stops[stops.length - 1];
  /** @param {number} x @param {number} y */
  const tileAt = (x, y) => (stops.some((stop) => stop.x === x && stop.y === y) ? "." : rows[y]?.[x]);

  /** @param {number[]} step @returns {Stop | undefined} */
  function slide([across, down]) {
    let { x, y } = last();
    while (tileAt(x, y) === ".") [x, y] = [x + across, y + down];
    const tile = tileAt(x, y);
    const { points, keys } = last();
    const next = { x, y, points, keys };
    if (!tile) return undefined;
    if (tile === "+") return { ...next, points: points + 1 };
    if (tile === "K") return { ...next, keys: keys + 1 };
    if (tile === "E") return { ...next, ending: `Solved in ${counted(stops.length, "move")}.` };
    if (points >= Number(tile)) return { ...next, points: 0 };
    if (keys > 0) return { ...next, points: 0, keys: keys - 1 };
    return { ...next, ending: `Lost: that door needs ${counted(Number(tile), "point")}, and you had ${points}.` };
  }

  return {
    help: `Slide with the arrow keys, bring each door its number of points${orKey} and reach the flag; the space bar takes a move back.`,
    action: "Take back",

    press(key) {
      if (key === " ") {
        if (stops.length > 1) stops.pop();
        return true;
      }
      if (!(key in STEPS)) return false;
      const next = last().ending ? undefined : slide(STEPS[key]);
      if (next) stops.push(next);
      return true;
    },

    view() {
      const { x, y, points, keys, ending } = last();
      const left = picture.objects.filter(([, atX, atY]) => tileAt(atX, atY) !== ".");
      const stuck = !Object.values(STEPS).some(slide);
      const progress = `${counted(points, "point")}, ${keys > 0 ? `${counted(keys, "key")}, ` : ""}${counted(stops.length - 1, "move")}.`;
      return {
        picture: { ...picture, shapes: [], objects: [...left, [playerTile, x, y]] },
        status: ending ?? (stuck ? "Lost: no tile is in line." : progress),
        over: Boolean(ending) || stuck,
      };
    },
  };
}
