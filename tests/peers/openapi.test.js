import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { ENDLESS, eventsIn, exampleRequests, ROOT, startDaemon } from "../support/daemon.js";

async function describe(t, flags, options) {
  const daemon = await startDaemon(t, flags, options);
  const document = await daemon.call("GET", "/openapi.json");
  const ajv = addFormats(new Ajv({ strict: false })).addSchema(document, "api");
  const schemaAt = (...path) =>
    ajv.getSchema(`api#/${path.map((part) => encodeURIComponent(part.replaceAll("/", "~1"))).join("/")}`);
  function conform(value, ...path) {
    const validate = schemaAt(...path);
    assert.ok(validate(value), `${path.join(" ")}: ${JSON.stringify(validate.errors?.slice(0, 9))}`);
  }
  return { daemon, document, conform, accepts: (value) => schemaAt("components", "schemas", "Request")(value) };
}

test("a validator accepts the document", async (t) => {
  const { document } = await describe(t);
  const validator = new Validator();
  assert.deepEqual(await validator.validate(document), { valid: true });
  assert.equal(validator.version, "3.1");
  validator.resolveRefs();
});

test("real requests and replies of every operation conform", async (t) => {
  const { daemon, document, conform } = await describe(
    t,
    ["--api-keys", "k", "--frames", "3", "--game", join(ROOT, "config/game")],
    { key: "k" },
  );
  const unvisited = new Set(
    Object.entries(document.paths).flatMap(([path, item]) =>
      Object.keys(item)
        .filter((key) => key !== "parameters")
        .map((method) => `${method} ${path}`),
    ),
  );

  async function visit(method, path, { id = "", query = "", body, headers, status = 200 } = {}) {
    const reply = await daemon.send(method.toUpperCase(), path.replace(/{.*}/, id) + query, body, headers);
    assert.equal(reply.status, status, `${method} ${path}${query}`);
    if (status < 400) unvisited.delete(`${method} ${path}`);
    if (body && status < 400)
      conform(body, "paths", path, method, "requestBody", "content", "application/json", "schema");

    const { responses } = document.paths[path][method];
    const listed = responses[status < 400 ? status : "default"];
    const place = listed.$ref?.split("/").slice(1) ?? ["paths", path, method, "responses", String(status)];
    const response = place.reduce((object, key) => object[key], document);
    const type = reply.headers.get("Content-Type")?.split(";")[0];
    assert.ok(type ? type in response.content : !response.content, `${path}${query} gave ${type}`);
    if (!/[/+]json$/.test(type)) return reply;
    const value = await reply.json();
    conform(value, ...place, "content", type, "schema");
    return value;
  }

  for (const { name, presets, formats, tileset } of (await visit("get", "/v1/generators")).generators) {
    for (const preset of presets) {
      const body = { generator: name, preset: preset.name, seed: 1 };
      const made = await visit("post", "/v1/levels", { body });
      await visit("post", "/v1/levels", { body: made.request });
      const job = await visit("post", "/v1/jobs", { body, status: 202 });
      for (const event of eventsIn(
        await (await visit("get", "/v1/jobs/{id}/events", { id: job.id, query: "?pictures=true" })).text(),
      )) {
        conform(event.data, "components", "schemas", event.name === "generation" ? "Frame" : "Document");
      }
      await visit("get", "/v1/jobs/{id}", { id: job.id });
      await visit("get", "/v1/jobs/{id}/events", { id: job.id, query: "?last_event_id=99999999", status: 204 });
      const tag = (await daemon.send("GET", `/v1/levels/${made.id}`)).headers.get("ETag");
      await visit("get", "/v1/levels/{id}", { id: made.id, headers: { "If-None-Match": tag }, status: 304 });
    }
    for (const format of formats)
      await visit("get", "/v1/levels", { query: `?generator=${name}&seed=1&format=${format}` });
    if (tileset) await visit("get", "/v1/tilesets/{file}", { id: `${name}.png` });
  }

  const game = await visit("get", "/v1/game");
  for (const { name } of game.presets)
    await visit("post", "/v1/levels", { body: { preset: name, seed: 1 }, query: "?format=tmj&tileset=stone" });
  await visit("get", "/v1/game/tilesets/{file}", { id: `${game.tilesets[0].name}.png` });

  const levels = (await visit("post", "/v1/batches", { body: { request: { width: 9 }, count: 2 } })).levels.map(
    ({ level }) => level,
  );
  const unfillable = { requests: [{}, {}], difference: { by: "cells", min: 1 } };
  const lines = await (
    await visit("post", "/v1/batches", { body: unfillable, headers: { Accept: "application/x-ndjson" } })
  ).text();
  assert.match(lines, /^{"id".*\n{"error".*\n$/);
  for (const line of lines.trim().split("\n")) conform(JSON.parse(line), "components", "schemas", "BatchLine");
  await visit("post", "/v1/evaluations", { body: { level: levels[0].rows, constraints: { key: true } } });
  await visit("post", "/v1/evaluations", { body: { levels, rank_by: "cocoso" } });
  await visit("post", "/v1/stream-tokens", { body: {} });

  const feed = (await visit("get", "/v1/events")).body.pipeThrough(new TextDecoderStream());
  await visit("delete", "/v1/jobs/{id}", { id: (await visit("post", "/v1/jobs", { body: ENDLESS, status: 202 })).id });
  await visit("post", "/v1/jobs", { body: { width: 5, height: 5, constraints: { route: { min: 8 } } }, status: 202 });
  let text = "";
  for await (const more of feed) if (/"failed"[^]*event: stats\n.*\n/.test((text += more))) break;
  for (const { name, data } of eventsIn(text)) conform(data, "components", "schemas", name === "job" ? "Job" : "Stats");

  await visit("get", "/v1/jobs", { query: "?limit=3" });
  for (const path of ["/healthz", "/readyz", "/readyz/levels", "/metrics", "/openapi.json", "/"])
    await visit("get", path);
  await visit("post", "/v1/levels", { body: { width: 1 }, status: 422 });
  await visit("get", "/v1/jobs/{id}", { id: "none", status: 404 });
  await visit("get", "/metrics", { headers: { Authorization: "" }, status: 401 });
  assert.deepEqual([...unvisited], []);
});

test("the document has every route of the daemon", async (t) => {
  const { document } = await describe(t);
  const routes = [
    ...readFileSync(join(ROOT, "server/api/routes.c"), "utf8").matchAll(/{"([A-Z]+)", "(\/(?!dashboard)[^"]*)"/g),
  ];
  assert.ok(routes.length > 15);
  for (const [, method, path] of routes) assert.ok(document.paths[path]?.[method.toLowerCase()], `${method} ${path}`);
});

test("the request schema takes the examples, and refuses what the daemon does", async (t) => {
  const { daemon, conform, accepts } = await describe(t);
  for (const text of exampleRequests()) conform(JSON.parse(text), "components", "schemas", "Request");
  for (const bad of [
    { widht: 9 },
    { width: 4 },
    { method: "topsis" },
    { weights: { route: -1 } },
    { template: ["#"] },
    { seed: "" },
  ]) {
    assert.equal(accepts(bad), false, JSON.stringify(bad));
    assert.equal((await daemon.send("POST", "/v1/levels", bad)).status, 422);
  }
});
