import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import test from "node:test";
import {
  camera,
  download,
  drag,
  drawing,
  openStudio,
  option,
  regenerate,
  settled,
  shownLevel,
  studioUrl,
} from "../support/browser.js";
import { ENDLESS, generate, startDaemon } from "../support/daemon.js";
import { keysAlong } from "../support/walk.js";

test("a level evolves, can be scrubbed through, and can be taken away", async (t) => {
  const { page } = await openStudio(t, { seed: "it's" }, { reducedMotion: "no-preference" });
  await settled(page);
  const expected = generate({ seed: "it's" });
  assert.equal(await page.textContent("#fitness"), expected.fitness.toFixed(4));
  const last = await drawing(page);

  await page.locator("#scrub").press("Home");
  assert.equal(await page.textContent("#generation"), "Generation 0");
  assert.ok(Number(await page.textContent("#fitness")) < expected.fitness);
  assert.notEqual(await drawing(page), last);
  await page.locator("#scrub").press("End");
  assert.equal(await drawing(page), last);

  for (const format of ["png", "tmx", "txt"])
    assert.deepEqual(await download(page, format), generate({ seed: "it's" }, format));
  const copied = async (id) => (await page.click(id), page.evaluate(() => navigator.clipboard.readText()));
  assert.deepEqual(JSON.parse(execSync(`${await copied("#copy-curl")} -s --noproxy '*'`)), expected);
  const link = await copied("#copy-link");
  await page.goto("about:blank");
  await page.goto(link);
  await settled(page);
  assert.deepEqual(await shownLevel(page), expected);
});

test("the form makes the request by keyboard, and shows errors at their field", async (t) => {
  const { page } = await openStudio(t, { seed: "form" });
  await settled(page);
  await regenerate(page, () => page.selectOption("#preset", "rooms"));
  await option(page, "width").fill("500");
  await page.keyboard.press("Enter");
  assert.match(await page.textContent('[data-field="width"] .error'), /from 5 to 128/);

  await option(page, "width").fill("20");
  await page.getByText("constraints", { exact: true }).first().press("Enter");
  await option(page, "constraints.hazards").fill("9-2");
  await page.keyboard.press("Enter");
  assert.match(await page.textContent('[data-field="constraints.hazards"] > .error'), /min is 9/);
  assert.equal(await page.locator(".error").count(), 1);

  await option(page, "constraints.hazards").fill("9");
  const made = await regenerate(page, () => page.keyboard.press("Enter"));
  assert.deepEqual(
    made,
    generate({ seed: "form", preset: "rooms", width: 20, constraints: { hazards: { min: 9, max: 9 } } }),
  );
  assert.equal(await page.locator(".error").count(), 0);
});

test("erased tiles are regrown, and painted ones are kept", async (t) => {
  const { page } = await openStudio(t, { seed: "paint" });
  await settled(page);
  const before = (await shownLevel(page)).level.rows;
  await page.click("#mode-paint");
  const { at } = await camera(page);
  for (let y = 1; y <= 5; y++) await drag(page, at([1, y]), at([14, y]));
  const regrown = await regenerate(page, () => page.click("#regrow-erased"));
  assert.deepEqual(
    regrown.request.template,
    before.map((row, y) => (y >= 1 && y <= 5 ? `#${"?".repeat(14)}#` : row)),
  );
  assert.deepEqual(regrown.level.rows.slice(6), before.slice(6));

  await page.click("#mode-paint");
  await page.getByRole("button", { name: "player" }).click();
  await page.focus("#canvas");
  for (const key of [" ", "ArrowRight", "ArrowDown", "ArrowDown", " "]) await page.keyboard.press(key);
  const around = await regenerate(page, () => page.click("#regrow-rest"));
  assert.deepEqual(around.level.player, [2, 3]);
  assert.equal(around.request.template.join("").replaceAll("?", ""), "P");
});

test("a scene can be walked with the arrow keys", async (t) => {
  const request = { seed: "walk", constraints: { key: true } };
  const { page } = await openStudio(t, request);
  await settled(page);
  await page.click("#mode-play");
  const { route } = generate(request).level;
  for (const key of keysAlong(route)) await page.keyboard.press(key);
  assert.match(await page.textContent("#play-status"), new RegExp(`^Out in ${route.length - 1} steps.*hurt 0`));
  await page.keyboard.press("r");
  assert.match(await page.textContent("#play-status"), /^0 steps/);
});

test("a puzzle and a platformer level can be won by keyboard", async (t) => {
  const arrows = { U: "ArrowUp", D: "ArrowDown", L: "ArrowLeft", R: "ArrowRight" };
  const puzzle = { generator: "puzzle", seed: "play" };
  const platformer = { generator: "platformer", preset: "top-down", seed: "play" };
  const { daemon, page } = await openStudio(t, puzzle);
  for (const [request, won] of [
    [puzzle, /^Solved/],
    [platformer, /^Finished/],
  ]) {
    await page.goto("about:blank");
    await page.goto(studioUrl(daemon, request));
    await settled(page);
    await page.click("#mode-play");
    for (const move of generate(request).level.solution.replaceAll(" ", "")) await page.keyboard.press(arrows[move]);
    assert.match(await page.textContent("#play-status"), won);
  }
});

test("an arena's roster can be edited", async (t) => {
  const { page } = await openStudio(t, { generator: "arena", preset: "patrol", seed: "roster" });
  await settled(page);
  await page.getByRole("button", { name: "Remove item 1 of enemies" }).click();
  await page.getByRole("button", { name: "Add to enemies" }).click();
  await option(page, "enemies[1].type").selectOption("berserker");
  await option(page, "enemies[1].count").fill("3");
  const { level } = await regenerate(page, () => page.keyboard.press("Enter"));
  assert.deepEqual(
    level.spawns.map(({ type }) => type),
    ["sniper", "sniper", "berserker", "berserker", "berserker"],
  );
});

test("a seed from the gallery opens", async (t) => {
  const { page } = await openStudio(t, { seed: "gallery", width: 12 });
  await settled(page);
  await page.click("#more");
  const thumbnail = page.locator("#gallery button").nth(3);
  const seed = await thumbnail.getAttribute("title");
  assert.deepEqual(await regenerate(page, () => thumbnail.click()), generate({ seed, width: 12 }));
});

test("a job can be cancelled, and survives a restart of the daemon", async (t) => {
  const { daemon, page } = await openStudio(t, { ...ENDLESS, seed: "long" });
  await page.getByText("Generation 0").waitFor();
  await daemon.stop("SIGKILL");
  await page.getByText("Reconnecting").waitFor();
  const again = await startDaemon(t, [], daemon);
  await page.getByText("Connected", { exact: true }).waitFor();
  await page.click("#cancel");
  await page.getByText("The job was cancelled.").waitFor();
  assert.equal((await again.call("GET", "/v1/jobs")).jobs[0].state, "cancelled");
});

test("every generator is drawn, and fits a phone", { timeout: 180_000 }, async (t) => {
  const { daemon, page } = await openStudio(
    t,
    { seed: "all" },
    { colorScheme: "dark", viewport: { width: 360, height: 740 } },
  );
  await settled(page);
  assert.equal(await page.getAttribute("html", "data-theme"), "dark");
  for (const { name } of (await daemon.call("GET", "/v1/generators")).generators.reverse()) {
    assert.deepEqual(
      await regenerate(page, () => page.selectOption("#generator", name)),
      generate({ generator: name, seed: "all" }),
    );
    const colours = (canvas) =>
      new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer))
        .size;
    while ((await page.locator("#canvas").evaluate(colours)) <= 20) await page.waitForTimeout(50); // its tiles may be on their way
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, name);
  }
});
