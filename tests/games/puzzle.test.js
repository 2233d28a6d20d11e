import assert from "node:assert/strict";
import { test } from "node:test";
import { start } from "../../server/dashboard/web/games/puzzle.js";
import { gameInputs, startDaemon } from "../support/daemon.js";

const KEYS = { U: "ArrowUp", D: "ArrowDown", L: "ArrowLeft", R: "ArrowRight" };

function play(game, moves) {
  for (const move of moves) assert.ok(game.press(KEYS[move] ?? move));
  return game.view();
}

const gameOn = (...rows) => start({ level: { rows } }, { objects: [] }, [{ name: "start" }]);

test("a puzzle's own solution wins, and clears the board", async (t) => {
  const daemon = await startDaemon(t);
  for (let seed = 0; seed < 10; seed++) {
    const inputs = await gameInputs(daemon, { generator: "puzzle", seed });
    const { solution } = inputs[0].level;
    const game = start(...inputs);
    assert.deepEqual(game.view().picture.shapes, []);
    assert.equal(game.view().picture.objects.length, 10);
    assert.equal(play(game, solution.slice(0, -1)).over, false);
    const { status, over, picture } = play(game, solution.slice(-1));
    assert.deepEqual([status, over, picture.objects.length], ["Solved in 9 moves.", true, 1]);
  }
});

test("a door with too few points loses, and the space bar takes that back", () => {
  const game = gameOn("S+.", "+2E", "...");
  assert.equal(play(game, "RD").status, "Lost: that door needs 2 points, and you had 1.");
  assert.match(play(game, "R").status, /^Lost/);
  assert.deepEqual([play(game, " ").status, game.view().over], ["1 point, 1 move.", false]);
});

test("a slide toward no tile is no move, and having none loses", () => {
  const game = gameOn("S.+", "...", "1E.");
  assert.equal(play(game, "UL ").status, "0 points, 0 moves.");
  assert.equal(game.press("x"), false);
  assert.deepEqual([play(game, "R").status, game.view().over], ["Lost: no tile is in line.", true]);
});

test("a key opens a door only where the points fall short", () => {
  const game = gameOn("SK+1", "...9", "E..9");
  assert.equal(play(game, "RRR").status, "0 points, 1 key, 3 moves.");
  assert.equal(play(game, "D").status, "0 points, 4 moves.");
  assert.match(play(game, "D").status, /^Lost: that door needs 9/);
});

test("a puzzle with keys and several exits is won by its own solution", async (t) => {
  const daemon = await startDaemon(t);
  for (let seed = 0; seed < 5; seed++) {
    const inputs = await gameInputs(daemon, { generator: "puzzle", seed, doors: [2, 5, 2], keys: 1, exits: 2 });
    assert.equal(play(start(...inputs), inputs[0].level.solution).status, "Solved in 9 moves.");
  }
});
