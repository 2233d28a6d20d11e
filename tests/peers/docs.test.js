// The manual against the product.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { promisify } from "node:util";
import { ROOT, scratchFolder, startDaemon } from "../support/daemon.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), "utf8");

// Blocks marked `sh` run as they are written, but for the port. Those marked `bash` need root or hours.
test("the commands in the manual run", async (t) => {
  const daemon = spawn(
    join(ROOT, "deploy/run"),
    ["--port", "0", "--game", join(ROOT, "config/game"), "--data-dir", scratchFolder()],
    { stdio: ["ignore", "ignore", "pipe"] },
  );
  t.after(() => daemon.kill());
  const port = await new Promise((resolve, reject) => {
    daemon.on("exit", reject);
    daemon.stderr.on("data", (text) => /listening on/.test(text) && resolve(/:(\d+) with/.exec(text)[1]));
  });
  const cwd = scratchFolder();
  for (const folder of ["build", "config"]) symlinkSync(join(ROOT, folder), join(cwd, folder));

  const blocks = PAGES.flatMap((page) => [
    ...read(page).matchAll(/^```sh\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm),
  ]);
  assert.ok(blocks.length > 5);
  for (const [, commands, shown] of blocks) {
    const script = `curl() { command curl -sS --fail-with-body --noproxy '*' "$@"; }\n${commands.replaceAll("localhost:8080", `localhost:${port}`)}`;
    const { stdout } = await promisify(execFile)("bash", ["-e", "-o", "pipefail", "-c", script], {
      cwd,
      maxBuffer: 1 << 26,
    });
    if (shown) assert.equal(stdout, shown);
  }
});

test("every link within the manual leads somewhere", () => {
  for (const page of PAGES) {
    for (const [, target] of read(page).matchAll(/]\((?!https?:)([^)#]+)/g))
      assert.ok(existsSync(join(ROOT, dirname(page), target)), `${page}: ${target}`);
  }
});

test("each generator's page names its presets, options and criteria", async (t) => {
  const daemon = await startDaemon(t);
  for (const { name, presets, criteria, options } of (await daemon.call("GET", "/v1/generators")).generators) {
    const words = [...presets, ...criteria].map((each) => each.name).concat(Object.keys(options.properties));
    const text =
      read(`docs/${name}.md`) +
      read("docs/api.md") +
      read("docs/search.md") +
      ("tiles" in options.properties ? read("docs/rules.md") : "");
    assert.deepEqual(
      words.filter((word) => !new RegExp(`[\`".]${word}[\`".]`).test(text)),
      [],
      name,
    );
  }
});
