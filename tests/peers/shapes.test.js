// Shapes, groups, paths and ground in every export, against the level's own fields.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import validator from "gltf-validator";
import { generate, PROGRAM, scratchFolder, startDaemon } from "../support/daemon.js";
import { AHEAD, cellsOf, HAMLET } from "../support/hamlet.js";
import { layerNamed, pixelsOf, propertiesOf, rasterize, readByTiled, saveLevel, writeFiles } from "../support/tiled.js";

const TILE = 32;
const { level } = generate(HAMLET);
const named = (name) => level.objects.filter(({ tile }) => tile === name);
const hex = (bytes) => `#${Buffer.from(bytes).toString("hex")}`;

// Gives the colour at a point, in cells.
function probeOf(file, columns = level.width, side = TILE) {
  const pixels = pixelsOf(file);
  return (x, y) =>
    hex(pixels.subarray(4 * (Math.floor(y * side) * columns * side + Math.floor(x * side))).subarray(0, 3));
}

const pictureOf = (request, ...sizes) =>
  probeOf(join(writeFiles(scratchFolder(), { "level.png": generate(request, "png") }), "level.png"), ...sizes);

// The point that lies `inset` within the middle of an object's front, or of its back.
const edgeOf = ({ at, size, facing }, inset, way = 1) =>
  at.map((start, axis) => start + size[axis] / 2 + way * AHEAD[facing][axis] * (size[axis] / 2 - inset));

test("a rectangle is painted as one thing, with an arrowhead at its front", () => {
  const colourAt = pictureOf(HAMLET);
  assert.ok(new Set(named("bed").map(({ facing }) => facing)).size > 2);
  for (const bed of named("bed")) {
    assert.equal(colourAt(...edgeOf(bed, 0.2)), "#ffffff");
    assert.notEqual(colourAt(...edgeOf(bed, 0.2, -1)), "#ffffff");
    // Where four of its cells meet, tokens would leave floor.
    assert.ok(!["#e9e5de", "#e4e0da"].includes(colourAt(bed.at[0] + 1, bed.at[1] + 1)));
  }
});

test("a drawing's walls have its own colour however it is turned, and the rim keeps the level's", () => {
  for (const seed of [1, 2, 3, 4]) {
    const { rows, width, height } = generate({ ...HAMLET, seed }).level;
    const colourAt = pictureOf({ ...HAMLET, seed });
    const walls = cellsOf(rows, "#").filter(([x, y]) => x > 0 && y > 0 && x < width - 1 && y < height - 1);
    const colours = new Set(walls.map(([x, y]) => colourAt(x + 0.5, y + 0.3)));
    assert.equal(colours.size, 1);
    assert.ok(!colours.has(colourAt(0.5, 0.3)));
  }
});

test("a road is unbroken from waypoint to waypoint, and a bridge's planks lie across it", () => {
  const colourAt = pictureOf(HAMLET);
  const steps = level.paths.flatMap(({ cells }) => cells.slice(1).map((to, index) => [cells[index], to]));
  const onRoad = steps.filter((ends) => ends.every(([x, y]) => level.rows[y][x] === ":"));
  assert.ok(onRoad.length > 20);
  for (const [from, to] of onRoad)
    assert.equal(colourAt(...from.map((at, axis) => (at + to[axis] + 1) / 2)), "#d9c08c");

  const crossings = steps.filter((ends) => ends.map(([x, y]) => level.rows[y][x]).join("") === ":=");
  assert.ok(crossings.length > 0);
  for (const [from, [x, y]] of crossings) {
    const along = from[1] === y ? (a, b) => colourAt(x + a, y + b) : (a, b) => colourAt(x + b, y + a);
    assert.equal(along(0.12, 0.12), along(0.12, 0.37));
    assert.notEqual(along(0.12, 0.12), along(0.37, 0.12));
  }
});

test("the tileset is the same for every seed, and begins as it does without shapes", () => {
  assert.deepEqual(generate({ ...HAMLET, seed: 2 }, "tiles"), generate(HAMLET, "tiles"));
  const names = JSON.parse(generate(HAMLET, "tmj")).tilesets[0].tiles.map(({ type }) => type);
  for (const [name, { code }] of Object.entries(level.tiles)) if (code > 1) assert.equal(names[code + 5], name);
});

// The box that Tiled gives an object, in cells. It turns a tile about its bottom left corner.
function boxOf({ x, y, width, height, rotation, gid }, side = TILE) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.round(of((rotation * Math.PI) / 180)));
  const down = gid ? -height : height;
  const reach = [width * cos - down * sin, width * sin + down * cos];
  return {
    at: [x, y].map((at, axis) => Math.min(at, at + reach[axis]) / side),
    size: reach.map((each) => Math.abs(each) / side),
  };
}

test("in Tiled a shape is one object over its ground, and a path is a line of waypoints", async (t) => {
  const folder = scratchFolder();
  await saveLevel(await startDaemon(t), HAMLET, folder);
  const map = readByTiled(folder, "level.tmx");
  assert.deepEqual(readByTiled(folder, "level.tmj"), map);
  const { objects } = layerNamed(map, "objects");
  assert.equal(objects.length, level.objects.length);
  for (const { tile, at, size = [1, 1], facing, shape, mirror, group } of level.objects) {
    const found = objects.find((each) => each.type === tile && String(boxOf(each).at) === String(at));
    const values = propertiesOf(found);
    assert.deepEqual([boxOf(found).size, values.shape, values.mirror, values.group], [size, shape, mirror, group]);
    if (facing) assert.deepEqual([values.facing, values.columns, values.rows], [facing, ...size]);
    assert.equal(values.soft, tile === "bed" || undefined);
  }

  const symbolOf = (gid) => (gid ? level.tiles[map.tilesets[0].tiles[gid - 1].type].symbol : " ");
  assert.equal(layerNamed(map, "ground").data.map(symbolOf).join(""), level.ground.join(""));
  assert.equal(layerNamed(map, "drawings").data.map(symbolOf).join(""), level.rows.join("").replace(/[^s]/g, " "));
  const lines = layerNamed(map, "paths").objects.map((line) => ({
    tile: line.type,
    path: propertiesOf(line).path,
    cells: line.polyline.map(({ x, y }) => [x / TILE - 0.5, y / TILE - 0.5]),
  }));
  assert.deepEqual(lines, level.paths);
  const ids = map.layers.flatMap((layer) => layer.objects ?? []).map(({ id }) => id);
  assert.equal(Math.max(...ids) + 1, JSON.parse(readFileSync(join(folder, "level.tmj"))).nextobjectid);
});

// Tiles of 12 pixels, each one colour but for a white corner, which shows how it was turned.
const CLASSES = {
  floor: "#208020",
  wall: "#404040",
  road: "#a08040",
  river: "#2040c0",
  woods: "#104010",
  bed: "#c02020",
  sofa: "#20c0c0",
  planks: "#804000",
  hero: "#0000ff",
  wolf: "#808080",
};
function folderWithArt() {
  const tiles = Object.keys(CLASSES).map((type, id) => ({ id, type }));
  const size = { tilewidth: 12, tileheight: 12, tilecount: tiles.length, columns: tiles.length };
  const folder = writeFiles(scratchFolder(), {
    "tilesets/flat.tsj": {
      type: "tileset",
      name: "flat",
      image: "flat.png",
      imagewidth: 12 * tiles.length,
      imageheight: 12,
      ...size,
      tiles,
    },
  });
  const strokes = Object.values(CLASSES).flatMap((colour) => [
    "(",
    `xc:${colour}`,
    "-fill",
    "white",
    "-draw",
    "rectangle 0,0 3,1",
    ")",
  ]);
  execFileSync("convert", ["-size", "12x12", ...strokes, "+append", `PNG32:${join(folder, "tilesets/flat.png")}`]);
  return folder;
}

test("a team's tile is stretched and turned over a rectangle, in our picture as in Tiled's", async (t) => {
  const folder = folderWithArt();
  await saveLevel(await startDaemon(t, ["--game", folder]), HAMLET, folder, "&tileset=flat");
  const side = 12 * propertiesOf(JSON.parse(readFileSync(join(folder, "level.tmj")))).tiles_per_cell;
  const [ours, tiled] = [join(folder, "ours.png"), rasterize(folder, "tmx")].map((file) =>
    probeOf(file, level.width, side),
  );
  // Tiled outlines the rectangle of a drawing.
  const drawings = level.objects.filter(({ shape }) => shape !== undefined);
  const isOutlined = (cell) =>
    drawings.some(({ at, size }) => cell.every((each, axis) => each >= at[axis] - 1 && each <= at[axis] + size[axis]));
  const cells = [..."b=:~"].flatMap((symbol) => cellsOf(level.rows, symbol)).filter((cell) => !isOutlined(cell));
  assert.ok(cells.filter(([x, y]) => level.rows[y][x] === "b").length > 24);
  for (const [x, y] of cells) {
    for (const [across, down] of [
      [0.1, 0.1],
      [0.9, 0.1],
      [0.1, 0.9],
      [0.9, 0.9],
      [0.5, 0.5],
    ])
      assert.equal(ours(x + across, y + down), tiled(x + across, y + down), `at ${x}, ${y}`);
  }
  for (const name of ["bed", "sofa", "road", "planks"])
    for (const [x, y] of cellsOf(level.rows, level.tiles[name].symbol))
      assert.ok([CLASSES[name], "#ffffff"].includes(ours(x + 0.5, y + 0.5)));
});

test("in a model a shape is one node, which is turned and covers its cells", async () => {
  const bytes = generate(HAMLET, "glb");
  const { issues } = await validator.validateBytes(new Uint8Array(bytes));
  assert.equal(issues.numErrors + issues.numWarnings, 0, JSON.stringify(issues.messages));
  const length = bytes.readUInt32LE(12);
  const { nodes, meshes, accessors } = JSON.parse(bytes.subarray(20, 20 + length));
  const floats = new Float32Array(new Uint8Array(bytes.subarray(28 + length)).buffer);
  for (const { tile, at, size, facing } of level.objects.filter((object) => object.size)) {
    const [x, z] = at.map((start, axis) => 2 * start + size[axis]);
    const { rotation, mesh, extras } = nodes.find(
      ({ name, translation }) => name === tile && String(translation) === String([x, 0, z]),
    );
    const [sin, cos] = [Math.sin, Math.cos].map((of) => Math.round(of(2 * Math.atan2(rotation[1], rotation[3]))) + 0);
    assert.deepEqual([[sin, cos], extras.facing, extras.data], [AHEAD[facing], facing, HAMLET.tiles[tile].data]);
    assert.equal(mesh === undefined, tile === "hut");
    if (tile === "hut") continue;
    const { byteOffset, count } = accessors[meshes[mesh].primitives[0].attributes.POSITION];
    for (let first = byteOffset / 4; first < byteOffset / 4 + 6 * count; first += 18) {
      const [across, ahead] = [0, 2].map((axis) =>
        [0, 6, 12].reduce((sum, corner) => sum + floats[first + corner + axis] / 3, 0),
      );
      const cell = [x + across * cos + ahead * sin, z - across * sin + ahead * cos].map((each) => Math.floor(each / 2));
      if (floats[first + 4] > 0.5) assert.equal(level.rows[cell[1]][cell[0]], level.tiles[tile].symbol);
    }
  }
  const waypoints = nodes.flatMap(({ extras }) =>
    extras?.waypoints ? [extras.waypoints.map(([x, , z]) => [(x - 1) / 2, (z - 1) / 2])] : [],
  );
  assert.deepEqual(
    waypoints,
    level.paths.map(({ cells }) => cells),
  );
});

test("the names of shapes and paths stay text in XML", () => {
  const odd = '"><b>&';
  const tiles = { [odd]: { size: [2, 2] }, [`${odd}way`]: { path: { joins: ["west", "east"] } } };
  const request = { generator: "map", seed: 1, style: "plain", width: 16, height: 12, tiles };
  const list =
    "import sys,json,xml.etree.ElementTree as t;print(json.dumps([v for e in t.parse(sys.stdin).iter() for v in e.attrib.values()]))";
  for (const format of ["svg", "tmx"]) {
    const values = JSON.parse(execFileSync("python3", ["-c", list], { input: generate(request, format) }));
    assert.deepEqual(new Set(values.filter((value) => value.includes("<"))), new Set(Object.keys(tiles)));
  }
});

test("a preset's drawings may be files of text or from Tiled", () => {
  const types = { "#": "wall", ".": "floor", _: "empty", o: "stool" };
  const [hut, shed] = [
    ["####  ", "#o.###", "#....#", "#_####"],
    ["###", "#o#", "#_#"],
  ];
  const tileset = {
    firstgid: 1,
    name: "marks",
    tilewidth: 8,
    tileheight: 8,
    tilecount: 4,
    tiles: Object.values(types).map((type, id) => ({ id, type })),
  };
  const data = [...hut.join("")].map((symbol) => Object.keys(types).indexOf(symbol) + 1);
  const size = { width: 6, height: 4 };
  const presetOf = (shapes) => ({
    generator: "map",
    style: "plain",
    tiles: { hut: { count: 2, shapes }, stool: { symbol: "o" } },
  });
  const folder = writeFiles(scratchFolder(), {
    "presets/huts.json": presetOf([{ file: "rooms/hut.tmj" }, shed, { file: "rooms/shed.txt" }]),
    "rooms/shed.txt": `${shed.join("\r\n")}\r\n`,
    "rooms/hut.tmj": {
      type: "map",
      orientation: "orthogonal",
      tilewidth: 8,
      tileheight: 8,
      ...size,
      tilesets: [tileset],
      layers: [{ type: "tilelayer", name: "all", ...size, data }],
    },
  });
  const run = () =>
    JSON.parse(
      execFileSync(PROGRAM, ["generate", "--game", folder, "--preset", "huts", "--seed", "1"], { stdio: "pipe" }),
    );
  assert.deepEqual(run().level, generate({ ...presetOf([hut, shed, shed]), seed: 1 }).level);
  writeFiles(folder, { "rooms/shed.txt": "#é#\n" });
  assert.throws(run, /rooms\/shed\.txt.*é/);
});

test("a batch of villages keeps its least difference", async (t) => {
  const body = { request: HAMLET, count: 3, difference: { min: 0.35 } };
  const { levels } = await (await startDaemon(t)).call("POST", "/v1/batches", body);
  const cells = levels.map((each) => [...each.level.rows.join("")]);
  assert.equal(cells.length, 3);
  for (const [index, some] of cells.entries()) {
    const others = cells[(index + 1) % cells.length];
    assert.ok(some.filter((symbol, cell) => symbol !== others[cell]).length >= 0.35 * some.length);
  }
});

test("an export counts the data that each member of a group repeats", async (t) => {
  const daemon = await startDaemon(t, ["--max-work", "100000000"]);
  const search = { population: 2, generations: 0 };
  const requestWith = (data) => ({
    generator: "map",
    seed: 1,
    style: "plain",
    width: 96,
    height: 96,
    search,
    tiles: { ant: { count: 100, group: 8, data } },
  });
  assert.equal((await daemon.send("POST", "/v1/levels?format=tmx", requestWith(1))).status, 200);
  const heavy = requestWith("a".repeat(1000));
  assert.equal((await daemon.send("POST", "/v1/levels?format=svg", heavy)).status, 200);
  assert.equal((await daemon.call("POST", "/v1/levels?format=tmx", heavy)).code, "too_much_work");
});
