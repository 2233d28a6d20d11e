// The tutorial's game, played in Chromium with the arrow keys.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import test from "node:test";
import { openPage } from "../support/browser.js";
import { ROOT, startDaemon } from "../support/daemon.js";

const GAME = join(ROOT, "proto/clients/phaser");
const FILES = new Map([
  ["/", ["text/html", join(GAME, "index.html")]],
  ["/game.js", ["text/javascript", join(GAME, "game.js")]],
  [
    "/node_modules/phaser/dist/phaser.min.js",
    ["text/javascript", join(ROOT, "tests/node_modules/phaser/dist/phaser.min.js")],
  ],
]);
const STEPS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

async function openGame(t, query) {
  const server = createServer((request, reply) => {
    const [type, file] = FILES.get(request.url.split("?")[0]) ?? [];
    reply.writeHead(file ? 200 : 404, { "Content-Type": type ?? "text/plain" }).end(file && readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const daemon = await startDaemon(t, ["--game", join(ROOT, "config/game"), "--cors-origins", origin]);
  return { daemon, page: await openPage(t, `${origin}/?daemon=${daemon.url}&${query}`) };
}

// In the page. It takes over the game's clock, so that a busy machine changes nothing, and holds the keys toward each
// cell in turn for up to a second. Returns the cell in which the hero ends.
async function steer(cells) {
  const { game } = await import("/game.js");
  const { image } = game.scene.getScene("level").hero;
  game.loop.sleep();
  const hold = (keyCode, down) => window.dispatchEvent(new KeyboardEvent(down ? "keydown" : "keyup", { keyCode }));
  for (const cell of cells) {
    for (let frame = 0; frame < 60; frame++) {
      const [across, down] = [image.x, image.y].map((at, axis) => (cell[axis] + 0.5) * image.displayWidth - at);
      const wanted = [across < -2, down < -2, across > 2, down > 2];
      wanted.forEach((isDown, index) => hold(37 + index, isDown));
      game.headlessStep(0, 1000 / 60);
      if (!wanted.includes(true)) break;
    }
  }
  return [image.x, image.y].map((at) => Math.floor(at / image.displayWidth));
}

// The cells after `from` of a shortest walk to a symbol, which is entered whatever it is.
function walk(rows, from, symbol, open) {
  const queue = [[from]];
  const seen = new Set([String(from)]);
  for (const path of queue) {
    for (const [dx, dy] of STEPS) {
      const [x, y] = [path.at(-1)[0] + dx, path.at(-1)[1] + dy];
      if (rows[y]?.[x] === symbol) return [...path.slice(1), [x, y]];
      if (open.includes(rows[y]?.[x]) && !seen.has(String([x, y]))) queue.push([...path, [x, y]]);
      seen.add(String([x, y]));
    }
  }
  return null;
}

// The player here dodges nothing, so the level has no slimes.
const QUERY = "preset=cellar&tiles.slime.count=0";

test("the hero is stopped by walls and by the gate, fetches the key, and reaches the stairs", async (t) => {
  const { daemon, page } = await openGame(t, `${QUERY}&seed=1`);
  const { level } = await daemon.call("GET", `/v1/levels?${QUERY}&seed=1`);
  const said = () => page.locator("output").textContent();
  await page.getByText("arrow keys").waitFor();
  let at = level.objects.find(({ tile }) => tile === "hero").at;
  async function goTo(symbol, open) {
    const path = walk(level.rows, at, symbol, open);
    const before = path.at(-2) ?? at;
    at = await page.evaluate(steer, path);
    return { before, end: path.at(-1) };
  }

  for (const symbol of "#o") {
    const path = walk(level.rows, at, symbol, ".@$");
    if (path) assert.deepEqual((await goTo(symbol, ".@$")).before, at, `${symbol} let the hero through`);
    else assert.notEqual(symbol, "#");
  }
  assert.deepEqual((await goTo("D", ".@$")).before, at);
  assert.equal(await said(), "The gate is locked. Find the key.");
  assert.equal(walk(level.rows, at, ">", ".@$k"), null);

  assert.deepEqual((await goTo("k", ".@$")).end, at);
  assert.equal(await said(), "You have the key.");
  assert.deepEqual((await goTo("D", ".@$k")).end, at);
  assert.equal(await said(), "The gate opens.");
  await goTo(">", ".@$kD");
  assert.match(await said(), /^You reach the stairs with \d+ gold/);
});

test("a real key moves the hero, by the game's own clock", async (t) => {
  const { page } = await openGame(t, `${QUERY}&seed=2`);
  await page.getByText("arrow keys").waitFor();
  const hero = await page.evaluateHandle(
    async () => (await import("/game.js")).game.scene.getScene("level").hero.image,
  );
  const x = await hero.evaluate((image) => image.x);
  await page.keyboard.down("ArrowRight");
  await page.waitForFunction(([image, before]) => image.x > before + 2, [hero, x]);
});

test("the page says why there is no level", async (t) => {
  const { page } = await openGame(t, "preset=celar");
  await page.getByText("The game folder adds cellar, grotto.").waitFor();
});

test("the tests play the release of Phaser that the game asks for", () => {
  const read = (path) => JSON.parse(readFileSync(path));
  assert.equal(
    read(join(GAME, "package.json")).dependencies.phaser,
    read(join(ROOT, "tests/node_modules/phaser/package.json")).version,
  );
});
