// Levels drawn with Wang tilesets: Tiled's own examples, and sets of each kind that are painted here.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gunzipSync } from "node:zlib";
import { ROOT, scratchFolder, startDaemon } from "../support/daemon.js";
import { HAMLET } from "../support/hamlet.js";
import { layerNamed, pixelsOf, propertiesOf, rasterize, runTiled, saveLevel, writeFiles } from "../support/tiled.js";

const EXAMPLES = "/usr/share/doc/tiled/examples";
const TILES = { hero: { role: "start" }, pool: { symbol: "~", count: 2, patch: { min: 3, max: 9 }, blocks: true } };
// Noise has every neighbourhood: lone walls, thin ones, and walls that touch at a corner.
const NOISE = { generator: "map", seed: 1, style: "noise", width: 24, height: 16, tiles: TILES };

// Draws the level, and requires that both maps in Tiled's renderer are our PNG.
async function draw(daemon, folder, request, query) {
  const map = await saveLevel(daemon, request, folder, query);
  const ours = pixelsOf(join(folder, "ours.png"), "-background", "black", "-flatten");
  for (const format of ["tmj", "tmx"]) {
    const tiled = pixelsOf(rasterize(folder, format), "-background", "black", "-flatten");
    assert.equal(tiled.length, ours.length);
    // Only the renderer stretches our own tiles; we draw them anew at the cell's size.
    const size = map.tilewidth * propertiesOf(map).tiles_per_cell;
    const stretched = layerNamed(map, "objects").objects.filter(
      ({ gid }) => gid < map.tilesets[1].firstgid && size > map.tilewidth,
    );
    for (let byte = 0; byte < ours.length; byte++) {
      if (Math.abs(tiled[byte] - ours[byte]) <= 2) continue;
      const [x, y] = [(byte >> 2) % (map.width * map.tilewidth), Math.floor((byte >> 2) / (map.width * map.tilewidth))];
      assert.ok(
        stretched.some((at) => x >= at.x && x < at.x + at.width && y < at.y && y >= at.y - at.height),
        `${format} differs at ${x}, ${y}`,
      );
    }
  }
  return { map, pixels: ours };
}

// By the labels that Tiled reads from the file, and not by those that the map carries.
function requireAgreement(folder, name, map) {
  runTiled("tiled", folder, "--export-tileset", "json", `tilesets/${name}.tsx`, "labels.json");
  const { wangtiles } = JSON.parse(readFileSync(join(folder, "labels.json"))).wangsets[0];
  const labels = new Map(wangtiles.map(({ tileid, wangid }) => [tileid + map.tilesets[1].firstgid, wangid]));
  const ids = layerNamed(map, "terrain").data.map((gid) => labels.get(gid));
  const at = (id, ...places) => places.map((place) => id[place]);
  for (const [index, id] of ids.entries()) {
    if ((index + 1) % map.width) assert.deepEqual(at(id, 1, 2, 3), at(ids[index + 1], 7, 6, 5));
    if (ids[index + map.width]) assert.deepEqual(at(id, 5, 4, 3), at(ids[index + map.width], 7, 0, 1));
  }
  return ids;
}

test("Tiled's example tilesets draw every kind of grid level, with neighbours that agree", async (t) => {
  const example = (name) => readFileSync(join(EXAMPLES, name));
  const outside = /<tileset firstgid[^]*<\/tileset>/.exec(gunzipSync(example("orthogonal-outside.tmx.gz")))[0];
  const folder = writeFiles(scratchFolder(), {
    "tilesets/desert.tsx": example("desert.tsx"),
    "tilesets/tmw_desert_spacing.png": example("tmw_desert_spacing.png"),
    "tilesets/outdoor.tsx": outside.replace(' firstgid="1"', ""),
    "tilesets/buch-outdoor.png": example("buch-outdoor.png"),
  });
  const daemon = await startDaemon(t, ["--game", folder]);
  const desert = "&terrain.wall=Brick&terrain.floor=Desert";
  const small = { generator: "dungeon", seed: 1, links: [["a", "b"]] };
  for (const [name, request, query] of [
    ["desert", NOISE, `${desert}&terrain.pool=cobblestone`],
    ["desert", small, desert],
    ["desert", { seed: 1 }, `${desert}&terrain.hazard=Dirt`],
    ["outdoor", NOISE, "&terrain.wall=Dirt&terrain.floor=Grass&terrain.pool=Water"],
    [
      "outdoor",
      { generator: "platformer", seed: 1, rooms: { columns: 2, rows: 2 } },
      "&terrain.wall=Dirt&terrain.floor=Grass",
    ],
  ]) {
    const { map } = await draw(daemon, folder, request, `&tileset=${name}${query}`);
    const ids = requireAgreement(folder, name, map);
    const { rows } = (await daemon.call("POST", "/v1/levels", request)).level;
    assert.equal(propertiesOf(map).tiles_per_cell, 2);
    for (const [index, id] of ids.entries()) {
      const symbol = rows[Math.floor(index / map.width) >> 1][(index % map.width) >> 1];
      if ("#.".includes(symbol))
        assert.equal(id.includes(2), symbol === "#", "a wall shows in its own cell, and in no other");
    }
  }
  const refusal = await daemon.call(
    "POST",
    "/v1/levels?format=png&tileset=desert&terrain.wall=Brick&terrain.floor=Dirt",
    NOISE,
  );
  assert.match(refusal.detail, /lacks a transition between Brick and Dirt/);
  assert.match(
    (await daemon.call("POST", "/v1/levels?format=png&tileset=desert", NOISE)).detail,
    /terrain\.wall=.*Desert, Brick, Cobblestone, Dirt/,
  );
});

const PAINT = { none: [0, 0, 0, 0], floor: [200, 180, 120, 255], wall: [60, 50, 90, 255], pool: [40, 120, 220, 255] };
const PLACES = [
  [7, 0, 1],
  [6, -1, 2],
  [5, 4, 3],
];
const turned = (id) => [...id.slice(2), ...id.slice(0, 2)];

// A tileset whose pixels show its labels: `fronts` over `back`. With `turns`, it has one tile of each four.
function paintSet({
  type,
  fronts,
  back = "floor",
  size: [width, height] = [12, 12],
  margin = 0,
  spacing = 0,
  lone,
  turns,
}) {
  const colours = [back, ...fronts].filter((name) => name !== "none");
  const counts = (place) => type === "mixed" || (place % 2 === 1) === (type === "corner");
  const tiles = [{ id: Array(8).fill(back), centre: back, class: back === "none" ? "floor" : undefined }];
  for (const front of fronts) {
    const seen = new Set();
    for (let bits = 1; bits < 256; bits++) {
      const id = Array.from({ length: 8 }, (_, place) => ((bits >> place) & 1 ? front : back));
      const fits = id.every(
        (name, place) =>
          name === back ||
          (counts(place) &&
            (type !== "mixed" || place % 2 === 0 || (id[place - 1] === front && id[(place + 1) % 8] === front))),
      );
      if (fits && !seen.has(String(id))) tiles.push({ id, centre: front });
      for (let other = turned(id), i = 0; turns && i < 3; i++, other = turned(other)) seen.add(String(other));
    }
    if (lone) tiles.push({ id: Array(8).fill(back), centre: front, class: front });
  }

  const [across, down] = [2 * margin + tiles.length * (width + spacing) - spacing, 2 * margin + height];
  const pixels = Buffer.alloc(across * down * 4, 255);
  const zone = (at, side) => (type === "corner" ? 2 * Math.floor((2 * at) / side) : Math.floor((3 * at) / side));
  for (const [index, tile] of tiles.entries()) {
    for (let i = 0; i < width * height; i++) {
      const [x, y] = [i % width, Math.floor(i / width)];
      const name = tile.class === "floor" ? "floor" : (tile.id[PLACES[zone(y, height)][zone(x, width)]] ?? tile.centre);
      pixels.set(PAINT[name], ((margin + y) * across + margin + index * (width + spacing) + x) * 4);
    }
  }
  const wangtiles = tiles.map(({ id }, tileid) => ({
    tileid,
    wangid: id.map((name, place) => counts(place) * (colours.indexOf(name) + 1)),
  }));
  return {
    "tilesets/art/own.png": execFileSync("convert", ["-size", `${across}x${down}`, "-depth", "8", "rgba:-", "png:-"], {
      input: pixels,
    }),
    "tilesets/own.tsj": {
      type: "tileset",
      image: "art/own.png",
      tilewidth: width,
      tileheight: height,
      margin,
      spacing,
      transformations: { rotate: Boolean(turns) },
      tiles: tiles.flatMap((tile, id) => (tile.class ? [{ id, class: tile.class }] : [])),
      wangsets: [
        {
          name: "own",
          type,
          tile: -1,
          colors: colours.map((name) => ({ name, color: "#ff0000", tile: -1, probability: 1 })),
          wangtiles,
        },
      ],
    },
  };
}

for (const [title, zoom, set] of [
  ["a corner set", 2, { type: "corner", fronts: ["wall", "pool"], margin: 3, spacing: 2 }],
  ["a corner set whose tiles may be turned", 2, { type: "corner", fronts: ["wall", "pool"], turns: true }],
  [
    "an edge set of tiles that are not square",
    1,
    { type: "edge", fronts: ["wall", "pool"], lone: true, size: [18, 9] },
  ],
  ["a blob set", 1, { type: "mixed", fronts: ["wall", "pool"], lone: true, spacing: 1 }],
  ["a blob set whose tiles may be turned", 1, { type: "mixed", fronts: ["wall", "pool"], lone: true, turns: true }],
  ["a blob set with no tile for a lone cell", 2, { type: "mixed", fronts: ["wall", "pool"] }],
  [
    "a transparent blob set over a plain floor",
    1,
    { type: "mixed", fronts: ["wall", "pool"], back: "none", lone: true },
  ],
  ["a blob set of floors within walls", 1, { type: "mixed", fronts: ["floor"], back: "wall", lone: true }],
]) {
  test(`${title} shows each cell's terrain, with no seam`, async (t) => {
    const folder = writeFiles(scratchFolder(), paintSet(set));
    const daemon = await startDaemon(t, ["--game", folder]);
    const request = { ...NOISE, tiles: set.fronts.includes("pool") ? { pool: TILES.pool } : {} };
    const { rows } = (await daemon.call("POST", "/v1/levels", request)).level;
    const { map, pixels } = await draw(daemon, folder, request, "&tileset=own");
    assert.equal(propertiesOf(map).tiles_per_cell, zoom);

    const { tilewidth, tileheight } = map;
    const [across, down] = [map.width * tilewidth, map.height * tileheight];
    const pixel = (x, y) => String([...pixels.subarray((y * across + x) * 4, (y * across + x + 1) * 4)]);
    for (let y = 0; y < down; y++) {
      for (let x = 0; x < across; x++) {
        if (x > 0 && x % tilewidth === 0 && pixel(x - 1, y) !== pixel(x, y)) assert.fail(`a seam left of ${x}, ${y}`);
        if (y > 0 && y % tileheight === 0 && pixel(x, y - 1) !== pixel(x, y)) assert.fail(`a seam above ${x}, ${y}`);
      }
    }
    for (const [y, row] of rows.entries()) {
      for (const [x, symbol] of [...row].entries()) {
        const name = { "#": "wall", ".": "floor", "~": "pool" }[symbol];
        assert.equal(
          pixel(Math.floor((x + 0.5) * zoom * tilewidth), Math.floor((y + 0.5) * zoom * tileheight)),
          String(PAINT[name]),
        );
      }
    }
  });
}

test("the example's art is what its program draws, and objects take the tile of their class", async (t) => {
  const folder = scratchFolder();
  cpSync(join(ROOT, "config/game"), folder, { recursive: true });
  execFileSync("/usr/bin/python3", [join(folder, "art/draw.py")]);
  const [drawn, kept] = [folder, join(ROOT, "config/game")].map((top) => join(top, "tilesets/stone"));
  assert.equal(readFileSync(`${drawn}.tsx`, "utf8"), readFileSync(`${kept}.tsx`, "utf8"));
  assert.ok(pixelsOf(`${drawn}.png`).equals(pixelsOf(`${kept}.png`)));

  const daemon = await startDaemon(t, ["--game", folder]);
  const { map } = await draw(daemon, folder, { preset: "cellar", seed: 1, tiles: { ghost: {} } }, "&tileset=stone");
  const [own, stone] = map.tilesets;
  for (const { name, gid } of layerNamed(map, "objects").objects) {
    const tileset = name === "ghost" ? own : stone;
    assert.equal(tileset.tiles.find(({ id }) => id === gid - tileset.firstgid).type, name);
  }

  // Eight worn floors have a probability of 0.04 each, and the plain one of 1.
  const floors = layerNamed(map, "terrain")
    .data.map((gid) => stone.tiles[gid - stone.firstgid])
    .filter(({ type }) => type === "floor");
  const worn = floors.filter(({ probability }) => probability).length;
  const share = 0.32 / 1.32;
  assert.ok(
    Math.abs(worn - share * floors.length) < 5 * Math.sqrt(floors.length * share * (1 - share)),
    `${worn} of ${floors.length}`,
  );
});

test("a road's Wang colour runs on from waypoint to waypoint, beneath what stands on it", async (t) => {
  const files = ["desert.tsx", "tmw_desert_spacing.png"].map((name) => [
    `tilesets/${name}`,
    readFileSync(join(EXAMPLES, name)),
  ]);
  const folder = writeFiles(scratchFolder(), Object.fromEntries(files));
  const daemon = await startDaemon(t, ["--game", folder]);
  const request = { ...HAMLET, tiles: { ...HAMLET.tiles, cart: { symbol: "c", count: 4, rules: [{ on: "road" }] } } };
  const { paths, ground, rows } = (await daemon.call("POST", "/v1/levels", request)).level;
  const map = await saveLevel(
    daemon,
    request,
    folder,
    "&tileset=desert&terrain.wall=Brick&terrain.floor=Desert&terrain.road=Cobblestone",
  );
  const ids = requireAgreement(folder, "desert", map);
  const colour = 1 + map.tilesets[1].wangsets[0].colors.findIndex(({ name }) => name === "Cobblestone");
  const steps = paths
    .flatMap(({ cells }) => cells.slice(1).map((to, index) => [cells[index], to]))
    .filter((ends) => ends.every(([x, y]) => ground[y][x] === ":"));
  assert.ok(steps.some(([[x, y]]) => rows[y][x] === "c"));
  // With 2 x 2 tiles to a cell, the middle of the side that two cells share is the top left corner of a tile.
  for (const [from, to] of steps) assert.equal(ids[(from[1] + to[1] + 1) * map.width + from[0] + to[0] + 1][7], colour);
});
