import assert from "node:assert/strict";
import test from "node:test";
import { openPage, settled, studioUrl } from "../support/browser.js";
import { generate, startDaemon } from "../support/daemon.js";

const ALGORITHMS = ["ga", "abc", "pso", "hybrid"];

test("every algorithm's curve is laid over the others, at equal evaluations", async (t) => {
  const request = { generator: "track", seed: "rivals" };
  const page = await openPage(t, studioUrl(await startDaemon(t), request), { reducedMotion: "reduce" });
  const keys = page.locator("#curve .legend span");
  await settled(page);
  await page.getByRole("button", { name: "Compare algorithms" }).click();
  await keys.filter({ hasText: "hybrid" }).waitFor();

  const { evaluations } = generate(request).search;
  const expected = ALGORITHMS.map(
    (algorithm) => `${algorithm} ${generate({ ...request, search: { algorithm, evaluations } }).fitness.toFixed(3)}`,
  );
  assert.deepEqual(await keys.allTextContents(), expected);
  const curves = await page
    .locator("#curve > svg polyline")
    .evaluateAll((lines) => lines.map((line) => line.getAttribute("points")));
  assert.equal(new Set(curves).size, ALGORITHMS.length);

  await page.click("#generate");
  await keys.filter({ hasText: "mean" }).waitFor();
  assert.deepEqual(await keys.allTextContents(), ["best", "mean"]);
});
