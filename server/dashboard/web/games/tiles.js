// Walking a level of a game's own tiles, a map or a dungeon. Of what tiles mean it knows only walls, keys, locks and goals.
/** @import { Shape, StartGame, TileLevel } from "../types.js" */
import { bodyOf, boxOf, objectAt } from "./objects.js";
import { STEPS } from "./steps.js";

/**
 * A player for each object that is a start. One of a single cell walks away, and a larger one stays where it is.
 * @param {TileLevel} level
 */
function startsOf(level) {
  const objects = level.objects.filter(({ tile }) => level.tiles[tile].role === "start");
  return objects.map((object) => {
    const body = bodyOf(level, object);
    const at = body.find((cell) => String(cell) === String(level.route[0])) ?? body[0] ?? object.at;
    const team = object.group === undefined ? "" : `${object.tile} team ${object.group + 1}`;
    return { at, name: object.tile, team, leaves: boxOf(object).length === 1 };
  });
}

/** @type {StartGame} */
export function start(document, picture, pictureTiles) {
  /** @type {TileLevel} */
  const level = document.level;
  const bySymbol = new Map(Object.entries(level.tiles).map(([name, tile]) => [tile.symbol, { name, ...tile }]));
  const keyNames = new Set([...bySymbol.values()].map(({ opened_by }) => opened_by));
  /** @param {number[]} cell */
  const tileAt = ([x, y]) => bySymbol.get(level.rows[y]?.[x]);
  /** @param {number[]} cell */
  const groundAt = ([x, y]) => bySymbol.get((level.ground ?? level.rows)[y][x]);
  /** @param {number[]} cell */
  const isOpen = (cell) => tileAt(cell)?.blocks === false && tileAt(cell)?.name !== "wall";
  const cells = level.rows.flatMap((row, y) => [...row].map((_, x) => [x, y]));
  const starts = startsOf(level);
  const hasGoal = cells.some((cell) => tileAt(cell)?.role === "goal");

  /** @param {number[]} cell */
  const fromCentre = ([x, y]) => Math.hypot(x - level.width / 2, y - level.height / 2);
  const central = () =>
    cells
      .filter((cell) => isOpen(cell) && !tileAt(cell)?.opened_by)
      .reduce((a, b) => (fromCentre(b) < fromCentre(a) ? b : a));
  const players = (starts.length > 0 ? starts : [{ at: central(), name: "", team: "" }]).map(({ at, name, team }) => ({
    at,
    team,
    look: pictureTiles.findIndex((tile) => tile.name === name),
    steps: 0,
    isOnRoute: String(at) === String(level.route[0]),
    trodden: new Set([tileAt(at)?.name, groundAt(at)?.name]), // the names of tiles, which open locks
  }));
  /** The cells of keys that were picked up and locks that were opened. */
  const cleared = new Set(starts.filter(({ leaves }) => leaves).map(({ at }) => String(at)));
  /** The objects that no longer show, each as its name and its top left. */
  const gone = new Set(starts.filter(({ leaves }) => leaves).map(({ name, at }) => `${name} ${at}`));
  let turn = Math.max(
    0,
    players.findIndex(({ isOnRoute }) => isOnRoute),
  );
  let news = "";
  /** A goal that blocks is reached from beside it. */
  function goalReached() {
    const { at } = players[turn];
    const beside = Object.values(STEPS).map((step) => tileAt(at.map((each, axis) => each + step[axis])));
    return [tileAt(at), groundAt(at), ...beside.filter((tile) => tile?.blocks)].find((tile) => tile?.role === "goal");
  }
  const hasWon = () => goalReached() !== undefined;

  /**
   * Takes away the whole object, however large, and leaves its ground.
   * @param {number[]} cell
   */
  function clear(cell) {
    const object = objectAt(level, cell);
    if (!object) return;
    gone.add(`${object.tile} ${object.at}`);
    for (const each of bodyOf(level, object)) cleared.add(String(each));
  }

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
    const ground = groundAt(to);
    const taken = tile.opened_by ? "Opened" : "Picked up";
    if (tile.name !== "floor" && !cleared.has(String(to))) news = `${vanishes ? taken : "Here:"} ${described}.`;
    else if (ground?.patch) news = `Here: ${ground.name}.`;
    if (vanishes) clear(to);
    player.trodden.add(tile.name);
    if (ground && !ground.blocks) player.trodden.add(ground.name);
    player.at = to;
    player.steps++;
  }

  function status() {
    const { at, team, steps, trodden, isOnRoute } = players[turn];
    const ofTeam = team && `, of ${team}`;
    const who = players.length > 1 ? `Player ${turn + 1}${ofTeam}: ` : "";
    const walked = `${steps} step${steps === 1 ? "" : "s"}`;
    if (hasWon())
      return `${who}Reached ${goalReached()?.name} in ${walked}${isOnRoute ? `; the route takes ${level.route.length - 1}` : ""}.`;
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
      const left = picture.objects.filter(([tile, x, y]) => !gone.has(`${pictureTiles[tile].name} ${x},${y}`));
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
      const scenery = picture.shapes.filter(({ name }) => name !== "route");
      const shapes = [...scenery, disc(1.7, "#56b4e966"), ...(starts.length > 0 ? [] : [disc(0.8, "#0072b2")])];
      const objects = [...left, ...inOrder.map(({ look, at }) => [look, ...at])];
      return { picture: { ...picture, shapes, objects }, status: status(), over: hasWon() };
    },
  };
}
