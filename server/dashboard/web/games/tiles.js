// Walking a level of a game's own tiles, a map or a dungeon. Of what tiles mean it knows only walls, keys, locks and goals.
/** @import { Shape, StartGame, TileLevel } from "../types.js" */
import { STEPS } from "./steps.js";

/** @type {StartGame} */
export function start(document, picture, pictureTiles) {
  /** @type {TileLevel} */
  const level = document.level;
  const bySymbol = new Map(Object.entries(level.tiles).map(([name, tile]) => [tile.symbol, { name, ...tile }]));
  const keyNames = new Set([...bySymbol.values()].map(({ opened_by }) => opened_by));
  /** @param {number[]} cell */
  const tileAt = ([x, y]) => bySymbol.get(level.rows[y]?.[x]);
  /** @param {number[]} cell */
  const isOpen = (cell) => tileAt(cell)?.blocks === false && tileAt(cell)?.name !== "wall";
  const cells = level.rows.flatMap((row, y) => [...row].map((_, x) => [x, y]));
  const starts = cells.filter((cell) => tileAt(cell)?.role === "start");
  const hasGoal = cells.some((cell) => tileAt(cell)?.role === "goal");

  /** @param {number[]} cell */
  const fromCentre = ([x, y]) => Math.hypot(x - level.width / 2, y - level.height / 2);
  const central = () =>
    cells
      .filter((cell) => isOpen(cell) && !tileAt(cell)?.opened_by)
      .reduce((a, b) => (fromCentre(b) < fromCentre(a) ? b : a));
  const players = (starts.length > 0 ? starts : [central()]).map((at) => ({
    at,
    sprite: pictureTiles.findIndex(({ name }) => starts.length > 0 && name === tileAt(at)?.name),
    steps: 0,
    isOnRoute: String(at) === String(level.route[0]),
    trodden: new Set([tileAt(at)?.name]), // the names of tiles, which open locks
  }));
  /** The cells of keys that were picked up and locks that were opened. */
  const cleared = new Set(starts.map(String));
  let turn = Math.max(
    0,
    players.findIndex(({ isOnRoute }) => isOnRoute),
  );
  let news = "";
  const hasWon = () => tileAt(players[turn].at)?.role === "goal";

  /** @param {number[]} step */
  function walk(step) {
    const player = players[turn];
    const to = player.at.map((at, axis) => at + step[axis]);
    const tile = tileAt(to);
    news = "";
    if (!tile || tile.name === "wall") return;
    const described = tile.data === null ? tile.name : `${tile.name} ${JSON.stringify(tile.data)}`;
    if (!isOpen(to)) return (news = `In the way: ${described}.`);
    if (tile.opened_by && !player.trodden.has(tile.opened_by)) return (news = `${tile.name} needs ${tile.opened_by}.`);

    const vanishes = (tile.opened_by || keyNames.has(tile.name)) && !tile.patch && tile.role !== "goal";
    if (tile.name !== "floor" && !cleared.has(String(to)))
      news = `${tile.opened_by ? "Opened" : vanishes ? "Picked up" : "Here:"} ${described}.`;
    if (vanishes) cleared.add(String(to));
    player.trodden.add(tile.name);
    player.at = to;
    player.steps++;
  }

  function status() {
    const { at, steps, trodden, isOnRoute } = players[turn];
    const who = players.length > 1 ? `Player ${turn + 1}: ` : "";
    const walked = `${steps} step${steps === 1 ? "" : "s"}`;
    if (hasWon())
      return `${who}Reached ${tileAt(at)?.name} in ${walked}${isOnRoute ? `; the route takes ${level.route.length - 1}` : ""}.`;
    const room = level.rooms[level.room_of[at[1]][at[0]]]?.name;
    const keys = [...trodden].filter((name) => keyNames.has(name ?? ""));
    return `${who}${walked}${room ? `, in ${room}` : ""}${keys.length > 0 ? `, with ${keys.join(", ")}` : ""}. ${news}`.trim();
  }

  return {
    help: `${hasGoal ? "Walk to the flag" : "Walk about"} with the arrow keys${keyNames.size > 1 ? "; a key opens the locks of its colour" : ""}.${players.length > 1 ? " The space bar changes player." : ""}`,
    action: players.length > 1 ? "Next player" : undefined,

    press(key) {
      if (key === " " && players.length > 1) [turn, news] = [(turn + 1) % players.length, ""];
      else if (!(key in STEPS)) return false;
      else if (!hasWon()) walk(STEPS[key]);
      return true;
    },

    view() {
      const left = picture.objects.filter(([, x, y]) => !cleared.has(`${x},${y}`));
      const inOrder = [...players.filter((_, index) => index !== turn), players[turn]];
      /** @type {(size: number, colour: string) => Shape} */
      const disc = (size, colour) => ({
        name: null,
        kind: "disc",
        size,
        colour,
        points: [players[turn].at.map((at) => at + 0.5)],
      });
      // A halo shows whose turn it is. Where no tile is a start, a disc stands for the player.
      const shapes = [disc(1.7, "#56b4e966"), ...(starts.length > 0 ? [] : [disc(0.8, "#0072b2")])];
      const objects = [...left, ...inOrder.map(({ sprite, at }) => [sprite, ...at])];
      return { picture: { ...picture, shapes, objects }, status: status(), over: hasWon() };
    },
  };
}
