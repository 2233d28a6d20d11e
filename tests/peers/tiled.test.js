// Tiled's own renderer on both exports.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { scratchFolder, startDaemon } from "../support/daemon.js";

const SEED = '<a href="x">&amp;\n';
const TILE = 32;

const pixelsOf = (file, ...operations) => execFileSync("convert", [file, ...operations, "-depth", "8", "rgba:-"], { maxBuffer: 1 << 28 });

async function exportAndDraw(daemon, request, format, ...flags) {
  const folder = scratchFolder();
  const save = async (name, reply) => writeFileSync(join(folder, name), Buffer.from(await (await reply).arrayBuffer()));
  await save(`level.${format}`, daemon.send("POST", `/v1/levels?format=${format}`, request));
  await save(`${request.generator}.png`, daemon.send("GET", `/v1/tilesets/${request.generator}.png`));
  await save("ours.png", daemon.send("POST", "/v1/levels?format=png", request));
  const options = { cwd: folder, env: { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder, QT_QPA_PLATFORM: "offscreen" }, stdio: "pipe" };
  execFileSync("tmxrasterizer", [...flags, `level.${format}`, "tiled.png"], options);
  return { tiled: join(folder, "tiled.png"), ours: join(folder, "ours.png") };
}

test("Tiled draws a scene as we do, cell for cell", async (t) => {
  const daemon = await startDaemon(t);
  const request = { generator: "scene", seed: SEED, width: 21, height: 12, constraints: { key: true } };
  const { level } = await daemon.call("POST", "/v1/levels", request);
  // Our picture has the route's line down the middle of its cells, where Tiled's is hidden.
  const onRoute = new Set(level.route.map(String));
  for (const format of ["tmj", "tmx"]) {
    const files = await exportAndDraw(daemon, request, format, "--hide-layer", "shapes");
    const [tiled, ours] = [pixelsOf(files.tiled), pixelsOf(files.ours)];
    assert.equal(tiled.length, 21 * 12 * TILE * TILE * 4);
    for (let byte = 0; byte < ours.length; byte++) {
      const [x, y] = [(byte >> 2) % (21 * TILE), Math.floor((byte >> 2) / (21 * TILE))];
      const underLine = onRoute.has(`${x >> 5},${y >> 5}`) && [x, y].some((at) => Math.abs((at % TILE) - 15.5) < 4);
      if (!underLine && Math.abs(tiled[byte] - ours[byte]) > 2) assert.fail(`${format} differs at ${x}, ${y}`);
    }
  }
});

test("both exports of every generator draw the same, and keep the seed", async (t) => {
  const daemon = await startDaemon(t);
  for (const { name } of (await daemon.call("GET", "/v1/generators")).generators) {
    const request = { generator: name, seed: SEED };
    const json = pixelsOf((await exportAndDraw(daemon, request, "tmj")).tiled, "-resize", "25%");
    const xml = pixelsOf((await exportAndDraw(daemon, request, "tmx")).tiled, "-resize", "25%");
    assert.ok(new Set(json).size > 20, `${name} is blank`);
    assert.ok(json.equals(xml), `${name} differs`);

    const map = await daemon.call("POST", "/v1/levels?format=tmj", request);
    assert.equal(map.properties.find((property) => property.name === "seed").value, SEED);
    const input = await (await daemon.send("POST", "/v1/levels?format=tmx", request)).text();
    const script = "import sys, xml.etree.ElementTree as x; print(x.parse(sys.stdin).find('properties/*[@name=\"seed\"]').get('value'), end='')";
    assert.equal(execFileSync("/usr/bin/python3", ["-c", script], { input, encoding: "utf8" }), SEED);
  }
});

test("a scene's map has objects for the player, the exit and the items", async (t) => {
  const daemon = await startDaemon(t);
  const request = { seed: 1, constraints: { key: true } };
  const { rows } = (await daemon.call("POST", "/v1/levels", request)).level;
  const { objects } = (await daemon.call("POST", "/v1/levels?format=tmj", request)).layers.find(({ name }) => name === "objects");
  const symbols = { player: "P", exit: "E", key: "K", collectible: "$" };
  assert.equal(objects.length, rows.join("").replace(/[.#!]/g, "").length);
  for (const { type, x, y } of objects) assert.equal(rows[y / TILE - 1][x / TILE], symbols[type]);
});
