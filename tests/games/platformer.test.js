import assert from "node:assert/strict";
import test from "node:test";
import { start } from "../../server/dashboard/web/games/platformer.js";
import { gameInputs, startDaemon } from "../support/daemon.js";

const ARROWS = { L: "ArrowLeft", R: "ArrowRight", U: "ArrowUp", D: "ArrowDown" };
const position = (game) => game.view().picture.objects.at(-1).slice(1);

function playSolution(game, { rows, route, solution, gravity }, physics) {
  const stands = ([x, y]) => !gravity || rows[y][x] === "H" || "#TH".includes(rows[y + 1][x]);
  let index = 0;
  for (const word of solution.split(" ")) {
    const jumps = gravity && physics.jump_height > 0;
    for (const letter of word) game.press(jumps && letter === "U" ? " " : ARROWS[letter]);
    for (index += word.length; index < route.length - 1 && !stands(route[index]);) index++;
    if (!game.view().over && !stands(position(game))) game.press("ArrowDown");
    assert.deepEqual(position(game), route[index]);
  }
}

test("a level's own solution wins", async (t) => {
  const daemon = await startDaemon(t);
  const requests = [
    {},
    { difficulty: 1 },
    { preset: "tower" },
    { preset: "top-down" },
    { physics: { jump_height: 4, jump_distance: 6 } },
    { physics: { height: 2 } },
    { physics: { height: 3 } },
    { preset: "mine", candidates: 4 },
    { preset: "mine", candidates: 4, physics: { height: 2 } },
    { preset: "mine", gravity: false },
  ];
  for (let seed = 0; seed < 40; seed++) {
    const inputs = await gameInputs(daemon, {
      generator: "platformer",
      seed,
      candidates: 1,
      ...requests[seed % requests.length],
    });
    const game = start(...inputs);
    const shapes = game.view().picture.shapes.map(({ name }) => name);
    assert.deepEqual(shapes, inputs[0].level.player_height ? ["body"] : []);
    playSolution(game, inputs[0].level, inputs[0].request.physics);
    assert.ok(game.view().over);
    assert.match(game.view().status, /^Finished/);
  }
});

function play(rows, keys, more = {}) {
  const y = rows.findIndex((row) => row.includes("P"));
  const level = { rows, player: [rows[y].indexOf("P"), y], gravity: true, ...more };
  const request = { physics: { jump_height: 2, jump_distance: 3, trampoline_height: 5 } };
  const game = start({ level, request }, { objects: [], shapes: [] }, [{ name: "player" }]);
  for (const key of keys) game.press(ARROWS[key] ?? key);
  return game;
}

test("a jump clears two cells of lava and not three", () => {
  assert.match(play([".....", "P...E", "#^^##"], " RRRR").view().status, /^Finished/);
  const lost = play([".....", "P...E", "#^^^#"], " RRRRR");
  assert.match(lost.view().status, /deadly/);
  assert.ok(lost.view().over);
  assert.deepEqual(position(lost), [3, 2]);
});

test("only a trampoline mounts a wall of three", () => {
  const wall = [".E", ".#", ".#", "P#"];
  assert.ok(!play([...wall, "##"], "   R").view().over);
  assert.ok(play([...wall, "T#"], "   R").view().over);
});

test("bonuses and enemies are counted, and other keys are left to the page", () => {
  const game = play(["P$e$E", "#####"], "RR");
  assert.equal(game.view().status, "1 of 2 bonuses, 1 of 1 enemies beaten.");
  assert.equal(game.press("Tab"), false);
});

test("a tall player is stopped by a low ceiling, and gathers what its head touches", () => {
  const game = play([".$#.", "P..E", "####"], "RRR", { player_height: 2 });
  assert.deepEqual([position(game), game.view().status], [[1, 1], "1 of 1 bonuses, 0 of 0 enemies beaten."]);
});

test("blocks break sideways and downward, but not upward or in the outer ring", () => {
  const rows = ["#####", "#####", "#P#.#", "#####", "#####"];
  assert.deepEqual(position(play(rows, "RRRDD", { breakable: true })), [3, 3]);
  assert.deepEqual(position(play(rows, " U", { breakable: true })), [1, 2]);
});
