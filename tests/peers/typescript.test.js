// A client made from /openapi.json by openapi-typescript with its default flags, compiled by tsc --strict, and run.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { promisify } from "node:util";
import { exampleRequests, ROOT, scratchFolder, startDaemon } from "../support/daemon.js";

const program = (url, generators) => `
import createClient from "openapi-fetch";
import type { components, paths } from "./api.js";

const client = createClient<paths>({ baseUrl: "${url}" });
type IsTyped<T> = 0 extends 1 & T ? false : unknown extends T ? false : [T] extends [never] ? false : true;
const typed = <T,>(value: T, _proof: IsTyped<T>) => console.log(value !== undefined);

export const examples = () => [
  ${exampleRequests()
    .map((text) => `client.POST("/v1/levels", { body: ${text} })`)
    .join(",\n")}
];

export const mistakes = () => [
  // @ts-expect-error
  client.POST("/v1/levels", { body: { width: "wide" } }),
  // @ts-expect-error
  client.POST("/v1/levels", { body: { generator: "map", style: "spiral" } }),
  // @ts-expect-error
  client.POST("/v1/levels", { body: { preset: "celar" } }),
  // @ts-expect-error
  client.POST("/v1/levels", { body: { generator: "map", tiles: { hut: { shapes: ["###"] } } } }),
];

const scene = await client.POST("/v1/levels", { body: {} });
if (scene.data?.generator === "scene") {
  const rows: string[] = scene.data.level.rows;
  typed(rows, true);
  // @ts-expect-error
  scene.data.level.centerline;
}

${generators
  .map(
    ({ name, level }) => `{
  const { data } = await client.POST("/v1/levels", { body: { generator: "${name}", seed: 1 } });
  if (data?.generator === "${name}") {
    const level: components["schemas"]["${name[0].toUpperCase()}${name.slice(1)}Level"] = data.level;
    ${level.required.map((member) => `typed(level.${member}, true); typed(data.level.${member}, true);`).join("\n")}
  }
}`,
  )
  .join("\n")}

const own = await client.POST("/v1/levels", { body: { preset: "cellar", seed: "a", tiles: { coin: { count: 13 } } } });
if (own.data?.generator === "dungeon") typed(own.data.level.rooms[0].bounds[2].toFixed(), true);

const village = await client.POST("/v1/levels", { body: { generator: "map", preset: "village", seed: 1 } });
if (village.data?.generator === "map") {
  const { ground, paths, objects, tiles } = village.data.level;
  typed(ground?.[0].length, true);
  typed(paths?.[0].cells[0][1].toFixed(), true);
  typed(objects.find(({ facing }) => facing === "south" || facing === "north")?.size?.[0].toFixed(), true);
  typed(tiles.cottage.shapes?.[0][0].length, true);
  // @ts-expect-error
  ground.length;
}

const art = await client.GET("/v1/levels", { params: { query: { preset: "cellar", format: "tmx", tileset: "stone" } }, parseAs: "text" });
typed(art.data?.includes("<map"), true);

const batch = await client.POST("/v1/batches", { body: { request: {}, count: 2 } });
if (typeof batch.data === "object") typed(batch.data.levels[1].fitness, true);
const verdict = await client.POST("/v1/evaluations", { body: { level: ["#####", "#P.E#", "#...#", "#...#", "#####"] } });
typed(verdict.data, true);
const job = await client.POST("/v1/jobs", { body: {} });
typed(job.data?.state, true);
`;

test("a generated client takes {} and every example, and has a typed level for each generator", async (t) => {
  const daemon = await startDaemon(t, ["--game", join(ROOT, "config/game")]);
  const { generators } = await daemon.call("GET", "/v1/generators");
  const cwd = scratchFolder();
  const run = (command, ...args) =>
    promisify(execFile)(command, args, { cwd }).catch((error) => assert.fail(error.stdout + error.stderr));
  symlinkSync(join(ROOT, "tests/node_modules"), join(cwd, "node_modules"));
  writeFileSync(join(cwd, "openapi.json"), await (await daemon.send("GET", "/openapi.json")).text());
  writeFileSync(join(cwd, "package.json"), '{"type": "module"}');
  writeFileSync(join(cwd, "client.ts"), program(daemon.url, generators));

  await run("node_modules/.bin/openapi-typescript", "openapi.json", "-o", "api.ts");
  await run("node_modules/.bin/tsc", "--strict", "--target", "es2022", "--module", "nodenext", "client.ts");
  const members = generators.flatMap(({ level }) => level.required).length;
  assert.equal((await run("node", "client.js")).stdout, "true\n".repeat(10 + 2 * members));
});
