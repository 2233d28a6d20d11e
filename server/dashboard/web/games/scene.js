// Walking a scene.
import { STEPS } from "./steps.js";

/** @type {import("../types.js").StartGame} */
export function start({ level }, picture, tiles) {
  /** @type {string[][]} */
  const cells = level.rows.map((/** @type {string} */ row) => [...row]);
  /** @param {string} tile */
  const count = (tile) => cells.flat().filter((each) => each === tile).length;
  const treasure = count("$");
  const playerTile = tiles.findIndex(({ name }) => name === "player");
  let [x, y] = level.player;
  let steps = 0;
  let hits = 0;
  let locked = false;
  const hasWon = () => cells[y][x] === "E";

  return {
    help: "Walk to the flag with the arrow keys, around the hazards and by way of any key.",

    press(key) {
      if (!(key in STEPS)) return false;
      const [toX, toY] = [x + STEPS[key][0], y + STEPS[key][1]];
      const tile = cells[toY]?.[toX] ?? "#";
      locked = tile === "E" && count("K") > 0;
      if (hasWon() || tile === "#" || locked) return true;
      [x, y] = [toX, toY];
      steps++;
      if (tile === "!") hits++;
      if (tile === "$" || tile === "K") cells[y][x] = ".";
      return true;
    },

    view() {
      const left = picture.objects.filter(([, atX, atY]) => "$KE".includes(cells[atY][atX]));
      const tally = `${treasure - count("$")} of ${treasure} collected, hurt ${hits}×.`;
      const status = hasWon()
        ? `Out in ${steps} steps; the best is ${level.route.length - 1}. ${tally}`
        : `${steps} steps, ${tally}`;
      return {
        picture: { ...picture, shapes: [], objects: [...left, [playerTile, x, y]] },
        status: locked ? "The exit needs the key." : status,
        over: hasWon(),
      };
    },
  };
}
