// Each example in proto/clients, in its own runtime, against the real daemon with a key.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import test from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { openPage } from "../support/browser.js";
import { generate, ROOT, scratchFolder, startDaemon } from "../support/daemon.js";

const KEY = "client-key";
const SEED = "mätch & 1";
const ROWS = generate({ seed: SEED }, "txt").toString();
const example = (name) => join(ROOT, "proto/clients", name);
const startWithKey = (t, ...flags) => startDaemon(t, ["--api-keys", KEY, ...flags]);

async function run(command, args, key = KEY) {
  const env = { PATH: process.env.PATH, HOME: scratchFolder(), LC_ALL: "C.UTF-8", LEVELWRIGHT_KEY: key };
  return (await promisify(execFile)(command, args, { env, timeout: 120_000 })).stdout;
}

test("curl gets the level and watches its job", async (t) => {
  const output = await run(example("curl.sh"), [(await startWithKey(t)).url, SEED]);
  assert.ok(output.startsWith(ROWS));
  assert.match(output, /101 event: generation\n +1 event: succeeded/);
});

test("Python gets the level, or the reason why not", async (t) => {
  const args = ["-B", example("client.py"), (await startWithKey(t)).url, SEED];
  assert.equal(await run("/usr/bin/python3", args), ROWS);
  await assert.rejects(run("/usr/bin/python3", args, "wrong"), /Authorization: Bearer/);
});

test("Godot gets the level, or the reason why not", async (t) => {
  const { url } = await startWithKey(t);
  const project = scratchFolder();
  copyFileSync(example("level_loader.gd"), join(project, "level_loader.gd"));
  writeFileSync(join(project, "project.godot"), "config_version=4\n");
  writeFileSync(
    join(project, "main.gd"),
    `extends SceneTree
func _init():
	var loader = load("res://level_loader.gd").new()
	loader.url = "${url}"
	loader.key = OS.get_environment("LEVELWRIGHT_KEY")
	loader.connect("loaded", self, "on_loaded")
	loader.connect("failed", self, "on_failed")
	root.call_deferred("add_child", loader)
	loader.call_deferred("load_level", {"seed": "${SEED}"})
func on_loaded(level):
	for row in level.rows:
		print(row)
	quit()
func on_failed(text):
	print(text)
	quit()
`,
  );
  const args = ["--path", project, "--script", "main.gd"];
  const output = await run("godot3-server", args);
  assert.ok(output.includes(ROWS), output);
  assert.match(await run("godot3-server", args, "wrong"), /Authorization: Bearer/);
});

test("C# gets the level, or the reason why not", async (t) => {
  const folder = scratchFolder();
  const program = join(folder, "main.exe");
  writeFileSync(
    join(folder, "Main.cs"),
    `class Program { static void Main(string[] args) {
      foreach (var row in new LevelwrightClient(args[0], args[1]).GetRows(args[2]).Result) System.Console.WriteLine(row); } }`,
  );
  await run("mcs", [
    "-warnaserror",
    "-r:System.Net.Http",
    `-out:${program}`,
    join(folder, "Main.cs"),
    example("LevelwrightClient.cs"),
  ]);
  const { url } = await startWithKey(t);
  assert.equal(await run("mono", [program, url, KEY, SEED]), ROWS);
  await assert.rejects(run("mono", [program, url, "wrong", SEED]), /unauthorized/);
});

// A page of another origin, a daemon that allows it, and browser.js's makeLevel as that page runs it.
async function openGame(t, ...moreFlags) {
  const site = createServer((request, reply) => {
    const script = request.url === "/browser.js";
    reply
      .writeHead(200, { "Content-Type": script ? "text/javascript" : "text/html" })
      .end(script ? readFileSync(example("browser.js")) : "<p>A game");
  }).listen(0, "127.0.0.1");
  await once(site, "listening");
  t.after(() => site.close());
  const origin = `http://127.0.0.1:${site.address().port}`;
  const flags = ["--api-keys", KEY, "--cors-origins", origin, ...moreFlags];
  const daemon = await startDaemon(t, flags);

  const page = await openPage(t, origin);
  const make = (request) =>
    page.evaluate(
      async ([url, wanted, key]) => {
        const progress = (window.progress = []);
        const { makeLevel } = await import("/browser.js");
        return { progress, document: await makeLevel(url, wanted, (share) => progress.push(share), key) };
      },
      [daemon.url, request, KEY],
    );
  return { daemon, flags, page, make };
}

test("a page from another origin gets progress and the level through EventSource", async (t) => {
  const { make } = await openGame(t);
  const { progress, document } = await make({ seed: SEED });
  assert.deepEqual(document, generate({ seed: SEED }));
  assert.deepEqual([progress.length, progress[0], progress.at(-1)], [101, 0, 1]);
  await assert.rejects(make({ width: 5, height: 5, constraints: { route: { min: 8 } } }), /at least 8 steps/);
});

test("a page whose token expires while the daemon is away gets another, and misses no frame", async (t) => {
  const { daemon, flags, page, make } = await openGame(t, "--token-lifetime", "1s");
  const made = make({ seed: SEED, search: { generations: 150000 } });
  await page.waitForFunction(() => window.progress?.length > 0, null, { polling: 5 });
  await daemon.stop();
  await sleep(2100);
  const refused = page.waitForResponse((reply) => reply.status() === 401);
  await startDaemon(t, flags, daemon);
  await refused;
  const { progress, document } = await made;
  assert.deepEqual([progress.length, document.seed], [101, SEED]);
});
