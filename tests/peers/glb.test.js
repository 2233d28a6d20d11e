// Models, checked by the Khronos glTF validator and against their levels.
import assert from "node:assert/strict";
import { test } from "node:test";
import validator from "gltf-validator";
import { generate, startDaemon } from "../support/daemon.js";

const SEEDS = 40;
const VERTEX_FLOATS = 6;

async function requireValid(request) {
  const { issues } = await validator.validateBytes(new Uint8Array(generate(request, "glb")));
  const faults = issues.messages.filter((message) => message.severity < 2);
  assert.deepEqual(faults, [], JSON.stringify(request));
  assert.equal(issues.numErrors + issues.numWarnings, 0);
}

// The JSON chunk, and each triangle of the nodes that stand where their meshes are.
function modelOf(request) {
  const bytes = generate(request, "glb");
  const length = bytes.readUInt32LE(12);
  const gltf = JSON.parse(bytes.subarray(20, 20 + length));
  const floats = new Float32Array(new Uint8Array(bytes.subarray(28 + length)).buffer);
  const triangles = gltf.nodes
    .filter((node) => "mesh" in node && !node.translation)
    .flatMap(({ name, mesh }) => {
      const { byteOffset, count } = gltf.accessors[gltf.meshes[mesh].primitives[0].attributes.POSITION];
      const vertex = (index) => floats.subarray(byteOffset / 4 + VERTEX_FLOATS * index).subarray(0, VERTEX_FLOATS);
      return Array.from({ length: count / 3 }, (_, i) => ({ name, corners: [0, 1, 2].map((j) => vertex(3 * i + j)) }));
    });
  return { gltf, triangles };
}

// What something dropped at (x, z) lands on: the highest triangle whose front faces up.
function landing({ triangles }, x, z) {
  let best = { height: -Infinity };
  for (const { name, corners } of triangles) {
    const shares = corners.map((_, i) => {
      const [b, c] = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
      return (b[2] - z) * (c[0] - x) - (b[0] - x) * (c[2] - z);
    });
    const area = shares[0] + shares[1] + shares[2];
    const height = shares.reduce((sum, share, i) => sum + share * corners[i][1], 0) / area;
    if (area > 1e-6 && shares.every((share) => share >= 0) && height > best.height)
      best = { name, height, up: corners[0][4] };
  }
  return best;
}

function requireLanding(model, [x, z], name, height) {
  const found = landing(model, x, z);
  assert.equal(found.name, name);
  assert.ok(Math.abs(found.height - height) < 0.02 && found.up > 0, `${name} is at ${found.height}, not ${height}`);
}

test("the validator passes every preset of every generator that has a model", async (t) => {
  const { url } = await startDaemon(t);
  const { generators } = await (await fetch(`${url}/v1/generators`)).json();
  const modelled = generators.filter(({ formats }) => formats.includes("glb"));
  assert.ok(["arena", "scene", "track"].every((wanted) => modelled.some(({ name }) => name === wanted)));
  for (const { name, presets } of modelled) {
    for (let seed = 0; seed < SEEDS; seed++)
      await requireValid({ generator: name, preset: presets[seed % presets.length].name, seed });
  }
});

test("the validator passes the smallest, the largest and the odd", async () => {
  await requireValid({ generator: "arena", seed: 'é"\n', cells: 30, lattice: "square", irregularity: 0, cover: 0 });
  await requireValid({ generator: "arena", seed: 1, cells: 1000, cell_size: 20, irregularity: 1, candidates: 1 });
  await requireValid({ seed: 1, width: 5, height: 5 });
  await requireValid({ seed: 1, width: 128, height: 128, constraints: { key: true }, search: { generations: 0 } });
});

test("an arena's model has its floors, ramps and spawns where the level says", () => {
  for (let seed = 0; seed < 5; seed++) {
    const request = { generator: "arena", seed };
    const { level, id } = generate(request);
    const model = modelOf(request);
    assert.deepEqual(model.gltf.asset.extras, { generator: "arena", id, seed: String(seed) });
    for (const cell of level.cells) requireLanding(model, cell.center, cell.zone, cell.height);
    for (const {
      kind,
      cell,
      position: [x, y],
      rotation,
      size: [length, , height],
    } of level.props) {
      const floor = level.cells[cell].height;
      const angle = (rotation * Math.PI) / 180;
      const point = [x + (Math.cos(angle) * length) / 4, y + (Math.sin(angle) * length) / 4];
      requireLanding(model, point, kind, kind === "ramp" ? floor - height / 4 : floor + height);
    }
    const markers = model.gltf.nodes.filter(({ name }) => name.startsWith("spawn_"));
    assert.equal(markers.length, level.spawns.length);
    level.spawns.forEach(({ type, cell, position: [x, z] }, i) => {
      assert.equal(markers[i].name, `spawn_${type}`);
      assert.ok(
        [x, level.cells[cell].height, z].every((value, axis) => Math.abs(markers[i].translation[axis] - value) < 0.01),
      );
    });
  }
});

test("a scene's model has two metres to a tile", () => {
  const { level } = generate({ seed: 1 });
  const model = modelOf({ seed: 1 });
  const COLUMNS = { "#": ["wall", 2.5], "!": ["hazard", -0.2] };
  level.rows.forEach((row, y) =>
    [...row].forEach((tile, x) => requireLanding(model, [2 * x + 1, 2 * y + 0.5], ...(COLUMNS[tile] ?? ["empty", 0]))),
  );
  const player = model.gltf.nodes.find(({ name }) => name === "player");
  assert.deepEqual(player.translation, [2 * level.player[0] + 1, 0, 2 * level.player[1] + 1]);
});

test("a track's road and markers lie where its document says", () => {
  const request = { generator: "track", seed: "model" };
  const { level } = generate(request);
  const model = modelOf(request);
  const clearOfTheStart = level.centerline.slice(6, -2);
  for (const point of clearOfTheStart) requireLanding(model, point, "road", 0);

  const markers = model.gltf.nodes.filter(({ name }) => name === "start" || name === "checkpoint");
  assert.equal(markers.length, 1 + level.checkpoints.length);
  [level.start, ...level.checkpoints].forEach(([x, z], i) => {
    assert.ok(Math.hypot(markers[i].translation[0] - x, markers[i].translation[2] - z) < 0.05);
  });
});

test("a map's model has a node for each object, with the game's own name and data", async () => {
  const name = '"\\ö</b>';
  const request = {
    generator: "map",
    seed: 1,
    width: 16,
    height: 12,
    tiles: { [name]: { count: 3, data: { says: name } } },
  };
  await requireValid(request);
  assert.deepEqual(
    modelOf(request)
      .gltf.nodes.filter((node) => node.name === name)
      .map(({ translation, extras }) => [translation, extras.data.says]),
    generate(request).level.objects.map(({ at: [x, y] }) => [[2 * x + 1, 0, 2 * y + 1], name]),
  );
});
