// The real daemon and the command line, for the tests in JavaScript.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PROGRAM = join(ROOT, "build/levelwright");
export const ENDLESS = { width: 64, height: 64, search: { generations: 1000000 } };

const scratch = mkdtempSync(join(tmpdir(), "levelwright-test-"));
const running = new Set();
process.on("exit", () => {
  for (const child of running) child.kill("SIGKILL");
  rmSync(scratch, { recursive: true, force: true });
});

export const scratchFolder = () => mkdtempSync(join(scratch, "t-"));

// The text of each example request, and of each built-in preset that is written as one.
export const exampleRequests = () =>
  ["config/requests", "config/presets"].flatMap(function textsIn(path) {
    if (path.endsWith(".json")) return readFileSync(join(ROOT, path), "utf8");
    return readdirSync(join(ROOT, path)).flatMap((name) => textsIn(join(path, name)));
  });

export function generate(request, format = "json") {
  const output = execFileSync(PROGRAM, ["generate", "-", "--format", format], {
    input: JSON.stringify(request),
    maxBuffer: 1 << 28,
  });
  return format === "json" ? JSON.parse(output) : output;
}

// It is stopped when the test `t` ends.
export async function startDaemon(t, flags = [], { port = 0, dataDir = scratchFolder(), key } = {}) {
  const child = spawn(PROGRAM, ["serve", "--port", port, "--workers", 2, "--data-dir", dataDir, ...flags], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  running.add(child);
  const ended = once(child, "exit");
  const stop = (signal = "SIGTERM") => (child.kill(signal), ended);
  t.after(() => stop());

  let log = "";
  const url = await new Promise((resolve, reject) => {
    ended.then(() => reject(new Error(log)));
    child.stderr.on("data", (text) => {
      log += text;
      const found = /listening on (\S+) with/.exec(log);
      if (found) resolve(found[1]);
    });
  });
  const send = (method, path, body, headers = {}) =>
    fetch(url + path, {
      method,
      body: JSON.stringify(body),
      headers: { ...(key && { Authorization: `Bearer ${key}` }), ...headers },
    });
  const call = async (...request) => (await send(...request)).json();
  return { url, port: new URL(url).port, dataDir, stop, signal: (name) => child.kill(name), send, call };
}

export function eventsIn(text) {
  return [...text.matchAll(/^event: (.*)\ndata: (.*)\n/gm)].map(([, name, data]) => ({ name, data: JSON.parse(data) }));
}

// What the dashboard hands to a game.
export async function gameInputs(daemon, request) {
  const job = await daemon.call("POST", "/v1/jobs", request);
  const events = eventsIn(await (await daemon.send("GET", `/v1/jobs/${job.id}/events?pictures=true`)).text());
  const { generators } = await daemon.call("GET", "/v1/generators");
  return [
    events.at(-1).data,
    events.at(-2).data.picture,
    generators.find(({ name }) => name === job.generator).tileset?.tiles,
  ];
}
