import assert from "node:assert/strict";
import { test } from "node:test";
import { start } from "../../server/dashboard/web/games/tiles.js";
import { gameInputs, startDaemon } from "../support/daemon.js";
import { keysAlong } from "../support/walk.js";

const KEYS = { U: "ArrowUp", D: "ArrowDown", L: "ArrowLeft", R: "ArrowRight" };
const TILES = {
  hero: { symbol: "@", role: "start" },
  key: { symbol: "k" },
  gate: { symbol: "D", opened_by: "key" },
  chest: { symbol: "$", blocks: true, data: { gold: 5 } },
  stairs: { symbol: ">", role: "goal" },
};

function play(game, moves) {
  for (const move of moves) assert.ok(game.press(KEYS[move] ?? move));
  return game.view();
}

async function gameOn(t, request) {
  const [document, picture] = await gameInputs(await startDaemon(t), { generator: "map", seed: 1, ...request });
  return start(document, picture, picture.tileset);
}

test("the route of a map or a dungeon wins, on its last step", async (t) => {
  const daemon = await startDaemon(t);
  for (let seed = 0; seed < 8; seed++) {
    const [document, picture] = await gameInputs(daemon, { generator: seed % 2 ? "map" : "dungeon", seed });
    const game = start(document, picture, picture.tileset);
    const keys = keysAlong(document.level.route);
    assert.equal(play(game, keys.slice(0, -1)).over, false);
    assert.match(
      play(game, keys.slice(-1)).status,
      new RegExp(`^Reached \\S+ in ${keys.length} steps; the route takes ${keys.length}`),
    );
  }
});

test("walls, blocking tiles and a lock stop the player, until its key is fetched", async (t) => {
  const game = await gameOn(t, { tiles: TILES, template: ["#######", "#$#####", "#@_D_>#", "#k#####", "#######"] });
  const things = game.view().picture.objects.length;
  assert.equal(play(game, "L").status, "0 steps.");
  assert.equal(play(game, "U").status, '0 steps. In the way: chest {"gold":5}.');
  assert.equal(play(game, "RR").status, "1 step. gate needs key.");
  assert.equal(play(game, "LD").status, "3 steps, with key. Picked up key.");
  assert.equal(play(game, "URR").status, "6 steps, with key. Opened gate.");
  assert.equal(game.view().picture.objects.length, things - 2);
  assert.equal(play(game, "RRL").status, "Reached stairs in 8 steps; the route takes 6.");
});

test("players take turns, and a level with no start can still be walked", async (t) => {
  const template = ["#######", "#@___@#", "#_____#", "#_____#", "#######"];
  const duel = await gameOn(t, { tiles: { hero: TILES.hero }, template });
  const places = ({ picture }) => picture.objects.map(([, ...at]) => at);
  assert.deepEqual(places(play(duel, "D LL")), [
    [1, 2],
    [3, 1],
  ]);
  assert.equal(duel.view().status, "Player 2: 2 steps.");

  const empty = await gameOn(t, { preset: "blank", template: template.map((row) => row.replaceAll("@", "_")) });
  assert.deepEqual(places(play(empty, "LLLLUUU")), [[1, 1]]);
});

test("a large key is picked up whole and leaves its ground, and a goal that blocks is reached from beside it", async (t) => {
  const tiles = {
    hero: TILES.hero,
    key: { symbol: "k", size: [2, 1] },
    gate: TILES.gate,
    keep: { symbol: "K", size: [1, 2], role: "goal", blocks: true },
  };
  const game = await gameOn(t, {
    tiles,
    template: ["##########", "#@kk_D__K#", "#____#__K#", "##########", "##########"],
  });
  const { layers, objects } = game.view().picture;
  assert.equal(objects.length, 4);
  assert.equal(play(game, "R").status, "1 step, with key. Picked up key.");
  assert.equal(play(game, "R").status, "2 steps, with key.");
  assert.equal(play(game, "RR").status, "4 steps, with key. Opened gate.");
  assert.equal(game.view().picture.objects.length, 2);
  assert.deepEqual(game.view().picture.layers, layers);
  assert.equal(play(game, "R").over, false);
  assert.match(play(game, "R").status, /^Reached keep in 6 steps/);
});

test("a road leads over its bridge, and the river beside it is in the way", async (t) => {
  const tiles = {
    hero: { ...TILES.hero, rules: [{ to: "west", max: 1 }] },
    river: { blocks: true, bridge: "planks", path: { joins: ["north", "south"], winding: 0 } },
    planks: {},
    road: { path: { joins: ["hero", "east"] } },
  };
  const request = { generator: "map", seed: 1, style: "plain", width: 20, height: 12, tiles };
  const [document, picture] = await gameInputs(await startDaemon(t), request);
  const { objects, paths, rows, tiles: made } = document.level;
  const { cells } = paths.find(({ tile }) => tile === "road");
  const [hero, planks] = ["hero", "planks"].map((name) => objects.find(({ tile }) => tile === name).at);
  const game = start(document, picture, picture.tileset);
  const way = cells.slice(0, cells.findIndex((cell) => String(cell) === String(planks)) + 1);
  assert.match(play(game, keysAlong(String(way[0]) === String(hero) ? way : [hero, ...way])).status, /Here: planks/);
  const upstream = rows[planks[1] - 1][planks[0]] === made.river.symbol ? "U" : "L";
  assert.match(play(game, upstream).status, /In the way: river/);
  assert.ok(game.view().picture.shapes.length > picture.shapes.length, "the banks are still drawn");
});

test("each member of a team is a player", async (t) => {
  const game = await gameOn(t, { style: "plain", tiles: { scout: { role: "start", count: 2, group: 2 } } });
  const teams = [..."    "].map((key) => /of scout team (\d)/.exec(play(game, key).status)[1]);
  assert.deepEqual(teams.sort(), ["1", "1", "2", "2"]);
});
