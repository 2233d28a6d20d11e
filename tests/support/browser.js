// Real Chromium, found on PATH or named by the variable CHROMIUM.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { startDaemon } from "./daemon.js";

// One browser serves a file's tests, each in a context of its own.
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim(),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});
after(() => browser.close());

export const PHONE = { viewport: { width: 360, height: 740 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

// Any error that the page throws, any breach of its policy and any request to another host fails the test.
export async function openPage(t, url, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()));
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return page;
}

export const studioUrl = (daemon, request) => `${daemon.url}/#studio/${encodeURIComponent(JSON.stringify(request))}`;

// Waits until the job has succeeded and its last frame is in view.
export async function settled(page) {
  await page.locator("#copy-link:enabled").waitFor();
  await page.locator("#replay", { hasText: "Replay" }).waitFor({ state: "attached" });
}

export async function openStudio(t, request, options = {}, flags = []) {
  const daemon = await startDaemon(t, flags);
  const page = await openPage(t, studioUrl(daemon, request), { reducedMotion: "reduce", ...options });
  return { daemon, page };
}

export const field = (page, path) => page.locator(`[data-field=${JSON.stringify(path)}]`);
export const option = (page, path) => field(page, path).locator("> :is(input, select, textarea)");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const drawing = (page) => page.locator("#canvas").evaluate((canvas) => canvas.toDataURL());

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await file.path());
}

export const shownLevel = async (page) => JSON.parse(await download(page, "json"));

// Does something that starts a job, and returns the request that the page posted.
export async function posted(page, action) {
  const [request] = await Promise.all([
    page.waitForRequest(/v1\/jobs$/),
    page.waitForRequest(/jobs\/.*\/events/),
    action(),
  ]);
  await settled(page);
  return request.postDataJSON();
}

// Likewise, but returns that job's level.
export async function regenerate(page, action) {
  await posted(page, action);
  return shownLevel(page);
}

// The side of a cell, and `at`, which gives the point of the page where a cell's middle is.
export async function camera(page) {
  const box = await page.locator("#canvas").boundingBox();
  const [left, top, side] = (await page.getAttribute("#canvas", "data-camera")).split(" ").map(Number);
  return { box, side, at: ([x, y]) => [box.x + left + (x + 0.5) * side, box.y + top + (y + 0.5) * side] };
}

// The colour, as [red, green, blue], that is drawn at a cell's middle.
export async function colourAt(page, cell) {
  const { box, at } = await camera(page);
  const pixel = (canvas, [x, y]) => [
    ...canvas
      .getContext("2d")
      .getImageData(x * devicePixelRatio, y * devicePixelRatio, 1, 1)
      .data.slice(0, 3),
  ];
  return page.locator("#canvas").evaluate(pixel, [at(cell)[0] - box.x, at(cell)[1] - box.y]);
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to);
  await page.mouse.up();
}
