// Tiled itself on both exports.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import test from "node:test";
import { scratchFolder, startDaemon } from "../support/daemon.js";
import { layerNamed, pixelsOf, propertiesOf, rasterize, readByTiled, saveLevel } from "../support/tiled.js";

const SEED = '<a href="x">&amp;\n';
const TILE = 32;

test("Tiled draws a scene and a map as we do, cell for cell", async (t) => {
  const daemon = await startDaemon(t);
  for (const request of [
    { seed: SEED, width: 21, height: 12, constraints: { key: true } },
    { generator: "map", seed: SEED },
  ]) {
    const { level } = await daemon.call("POST", "/v1/levels", request);
    const folder = scratchFolder();
    await saveLevel(daemon, request, folder);
    // Our picture has the route's line down the middle of its cells, where Tiled's is hidden.
    const onRoute = new Set(level.route.map(String));
    const ours = pixelsOf(join(folder, "ours.png"));
    for (const format of ["tmj", "tmx"]) {
      const tiled = pixelsOf(rasterize(folder, format, "--hide-layer", "shapes"));
      assert.equal(tiled.length, level.width * level.height * TILE * TILE * 4);
      for (let byte = 0; byte < ours.length; byte++) {
        if (Math.abs(tiled[byte] - ours[byte]) <= 2) continue;
        const [x, y] = [(byte >> 2) % (level.width * TILE), Math.floor((byte >> 2) / (level.width * TILE))];
        const underLine = onRoute.has(`${x >> 5},${y >> 5}`) && [x, y].some((at) => Math.abs((at % TILE) - 15.5) < 4);
        assert.ok(underLine, `${format} differs at ${x}, ${y}`);
      }
    }
  }
});

// What Tiled makes of each export, which must be the same.
function asTiledReadsIt(folder) {
  const [json, xml] = ["tmj", "tmx"].map((format) => readByTiled(folder, `level.${format}`));
  assert.deepEqual(xml, json);
  return json;
}

test("both exports of every generator are one map, which Tiled draws, with the seed and with collision", async (t) => {
  const daemon = await startDaemon(t);
  const solids = {
    scene: ["wall"],
    platformer: ["block", "trampoline"],
    map: ["wall", "chest", "red_door"],
    dungeon: ["wall", "iron_gate"],
  };
  for (const { name } of (await daemon.call("GET", "/v1/generators")).generators) {
    const folder = scratchFolder();
    await saveLevel(daemon, { generator: name, seed: SEED }, folder);
    assert.ok(new Set(pixelsOf(rasterize(folder, "tmx", "--scale", "0.25"))).size > 20, `${name} is blank`);
    const map = asTiledReadsIt(folder);
    assert.equal(propertiesOf(map).seed, SEED);

    const found = new Set();
    for (const tile of map.tilesets[0]?.tiles ?? []) {
      const { solid, hazard, ladder } = propertiesOf(tile);
      assert.equal(typeof solid, "boolean");
      assert.equal(hazard, ["hazard", "deadly", "enemy"].includes(tile.type));
      assert.equal(ladder, tile.type === "ladder");
      assert.deepEqual(
        tile.objectgroup?.objects.map(({ width, height }) => [width, height]),
        solid ? [[TILE, TILE]] : undefined,
      );
      if (solid) found.add(tile.type);
    }
    assert.deepEqual(solids[name]?.filter((each) => !found.has(each)) ?? [...found], []);
    assert.ok(!found.has("floor") && !found.has("empty"));
  }
});

test("a scene's map has objects for the player, the exit and the items", async (t) => {
  const daemon = await startDaemon(t);
  const request = { seed: 1, constraints: { key: true } };
  const { rows } = (await daemon.call("POST", "/v1/levels", request)).level;
  const { objects } = layerNamed(await daemon.call("POST", "/v1/levels?format=tmj", request), "objects");
  const symbols = { player: "P", exit: "E", key: "K", collectible: "$" };
  assert.equal(objects.length, rows.join("").replace(/[.#!]/g, "").length);
  for (const { type, x, y } of objects) assert.equal(rows[y / TILE - 1][x / TILE], symbols[type]);
});

test("a game's names and data reach Tiled and an XML parser as text, and its rooms as rectangles", async (t) => {
  const daemon = await startDaemon(t);
  const [odd, room] = ['<ö "x"> & ]]>', "</room>'"];
  const data = { hp: 5, speed: 1.5, big: 2 ** 40, hazard: true, [odd]: "two\nlines & <b>", loot: [1, { a: null }] };
  const request = {
    generator: "dungeon",
    seed: 1,
    links: [["hall", room]],
    tiles: { hero: { role: "start" }, [odd]: { data }, note: { data: "<!--" } },
  };
  const { level } = await daemon.call("POST", "/v1/levels", request);
  const folder = scratchFolder();
  await saveLevel(daemon, request, folder);
  const map = asTiledReadsIt(folder);

  const objectNamed = (name) => layerNamed(map, "objects").objects.find((object) => object.name === name);
  const wanted = { solid: false, ladder: false, ...data, loot: '[1,{"a":null}]' };
  assert.deepEqual(propertiesOf(objectNamed(odd)), wanted);
  assert.deepEqual(propertiesOf(map.tilesets[0].tiles.find(({ type }) => type === odd)), { variant: 0, ...wanted });
  assert.equal(propertiesOf(objectNamed("note")).data, "<!--");
  assert.equal(propertiesOf(objectNamed("hero")).role, "start");
  assert.deepEqual(
    layerNamed(map, "rooms").objects.map((each) => [
      each.name,
      each.type,
      propertiesOf(each).depth,
      [each.x, each.y, each.width, each.height],
    ]),
    level.rooms.map(({ name, kind, depth, bounds }) => [
      name ?? kind,
      kind,
      depth,
      bounds.map((cells) => cells * TILE),
    ]),
  );

  const input = await (await daemon.send("POST", "/v1/levels?format=svg", request)).text();
  const script =
    "import json, sys, xml.etree.ElementTree as x; json.dump([e.get('class') for e in x.parse(sys.stdin.buffer).iter()], sys.stdout)";
  assert.ok(JSON.parse(execFileSync("/usr/bin/python3", ["-c", script], { input })).includes(odd));
});

test("scale and offset take a track's and an arena's coordinates to the map's pixels", async (t) => {
  const daemon = await startDaemon(t);
  const cases = {
    track: (level, shapes) => [level.centerline[7], shapes.find(({ name }) => name === "road").polyline[7]],
    arena(level, shapes) {
      const { x, y, width } = shapes.find(({ name }) => name.startsWith("spawn_"));
      return [level.spawns[0].position, { x: x + width / 2, y: y + width / 2 }];
    },
  };
  for (const [generator, pair] of Object.entries(cases)) {
    const { level } = await daemon.call("POST", "/v1/levels", { generator, seed: 1 });
    const map = await daemon.call("POST", "/v1/levels?format=tmj", { generator, seed: 1 });
    const { scale, offset_x, offset_y } = propertiesOf(map);
    const [[x, y], pixel] = pair(level, layerNamed(map, "shapes").objects);
    assert.ok(Math.hypot(offset_x + scale * x - pixel.x, offset_y + scale * y - pixel.y) < 0.2, generator);
  }
});
