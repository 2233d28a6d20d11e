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
