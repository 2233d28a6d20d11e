// A platformer level, one cell a key press, by the rules that it was proved with.
import { STEPS } from "./steps.js";

/** @type {import("../types.js").StartGame} */
export function start({ level, request }, picture, tiles) {
  /** @type {string[][]} */
  const cells = level.rows.map((/** @type {string} */ row) => [...row]);
  const [bonuses, enemies] = ["$", "e"].map((tile) => cells.flat().filter((each) => each === tile).length);
  /** @type {Record<string, number>} */
  const taken = { $: 0, e: 0 };
  const playerTile = tiles.findIndex(({ name }) => name === "player");
  let [x, y] = level.player;

  /** What is left of the jump under way: cells up, cells sideways, and the side once it is chosen.
   * @type {{rise: number, run: number, way: number} | null} */
  let jump = null;

  const height = level.player_height ?? 1;
  const near = (dx = 0, dy = 0) => cells[y + dy]?.[x + dx] ?? "#";
  /** The rows of the player's body, as offsets from the feet. */
  const body = Array.from({ length: height }, (_, up) => -up);
  /** @param {string} tile */
  const touches = (tile) => body.some((dy) => near(0, dy) === tile);
  const over = () => touches("E") || touches("^");
  const stands = () => near() === "H" || "#TH".includes(near(0, 1));

  /** Broken blocks grow back, as the guarantees assume, so breaking one is just entering it.
   * @param {number} dx @param {number} dy */
  const breaks = (dx, dy) =>
    near(dx, dy) === "#" && x + dx > 0 && x + dx < cells[0].length - 1 && y + dy > 0 && y + dy < cells.length - 1;

  /** Returns whether the player moved. @param {number} dx @param {number} dy */
  function move(dx, dy) {
    const digs = level.breakable && (!level.gravity || (dy >= 0 && !jump));
    if (over() || body.some((up) => "#T".includes(near(dx, dy + up)) && !(digs && breaks(dx, dy + up)))) return false;
    [x, y] = [x + dx, y + dy];
    for (const up of body.filter((each) => near(0, each) in taken)) {
      taken[near(0, up)]++;
      cells[y + up][x] = ".";
    }
    return true;
  }

  function land() {
    jump = null;
    while (!stands() && move(0, 1));
  }

  function rise() {
    if (stands()) {
      const { jump_height, trampoline_height, jump_distance } = request.physics;
      jump = { rise: near(0, 1) === "T" ? trampoline_height : jump_height, run: jump_distance, way: 0 };
      if (jump.rise === 0 || !move(0, -1)) return land();
    } else if (!jump || jump.way !== 0 || jump.rise === 0 || !move(0, -1)) {
      return land();
    }
    jump.rise--;
  }

  /** @param {number} way */
  function goSideways(way) {
    if (jump && jump.run > 0 && jump.way !== -way) {
      if (move(way, 0)) {
        jump.way = way;
        return --jump.run > 0 ? undefined : land();
      }
      if (!stands()) return;
    }
    jump = null;
    if (stands()) move(way, 0);
    land();
  }

  /** @param {string} key */
  function playFromTheSide(key) {
    if (key === "ArrowLeft" || key === "ArrowRight") return goSideways(STEPS[key][0]);
    if (key === " " || (key === "ArrowUp" && near() !== "H")) return rise();
    jump = null;
    if (stands()) move(0, STEPS[key][1]);
    land();
  }

  function status() {
    const tally = `${taken.$} of ${bonuses} bonuses, ${taken.e} of ${enemies} enemies beaten.`;
    if (touches("E")) return `Finished with ${tally}`;
    if (touches("^")) return "That was deadly.";
    if (!level.gravity || !jump || stands()) return tally;
    return `In the air, with ${jump.way === 0 ? jump.rise : 0} up and ${jump.run} sideways to go.`;
  }

  return {
    help:
      (level.gravity
        ? "Reach the flag: arrows walk and climb, each space rises one cell of a jump, then left or right steers and down drops."
        : "Walk to the flag with the arrow keys, around the lava.") +
      (level.breakable ? " Walk into a block to break it." : ""),
    action: level.gravity ? "Jump" : undefined,

    press(key) {
      if (!(key in STEPS) && !(level.gravity && key === " ")) return false;
      if (level.gravity) playFromTheSide(key);
      else move(STEPS[key][0], STEPS[key][1]);
      return true;
    },

    view() {
      const left = picture.objects.filter(([, atX, atY]) => "$eE".includes(cells[atY][atX]));
      const points = [y, y + 1 - height].map((row) => [x + 0.5, row + 0.5]);
      const shapes = picture.shapes.filter(({ name }) => name === "body").map((shape) => ({ ...shape, points }));
      return {
        picture: { ...picture, shapes, objects: [...left, [playerTile, x, y]] },
        status: status(),
        over: over(),
      };
    },
  };
}
