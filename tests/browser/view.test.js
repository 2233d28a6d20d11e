import assert from "node:assert/strict";
import test from "node:test";
import { button, camera, colourAt, drag, drawing, openStudio, PHONE, posted, settled } from "../support/browser.js";
import { generate } from "../support/daemon.js";

const LENGTH = 60;
const WALL = "#".repeat(LENGTH);
const HALL = `#${"_".repeat(LENGTH - 2)}#`;
const CORRIDOR = {
  generator: "map",
  seed: 1,
  template: [WALL, HALL, HALL.replace("_", "@"), HALL, WALL],
  tiles: { hero: { symbol: "@", role: "start" } },
};

const isWithin = ({ x, y, width, height }, [left, top]) => left > x && left < x + width && top > y && top < y + height;

async function isInView(page, selector) {
  const { y, height } = await page.locator(selector).boundingBox();
  return y >= 0 && y + height <= PHONE.viewport.height;
}

// Real touches: each step is the places of all the fingers that are down.
async function touch(page, steps, beforeLifting = () => {}) {
  const session = await page.context().newCDPSession(page);
  for (const [index, points] of steps.entries()) {
    const type = points.length > (steps[index - 1]?.length ?? 0) ? "touchStart" : "touchMove";
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  }
  await beforeLifting();
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

test("a large level zooms about the pointer, pans, and fits again", async (t) => {
  const request = { generator: "map", preset: "blank", seed: 1, width: 160, height: 100, search: { generations: 1 } };
  const { page } = await openStudio(t, request);
  await settled(page);
  const whole = await drawing(page);
  const far = await camera(page);
  await page.mouse.move(...far.at([60, 40]));
  await page.mouse.wheel(0, -1000);
  await page.locator("#canvas.zoomed").waitFor();
  const near = await camera(page);
  assert.ok(near.side > 5 * far.side);
  assert.ok(Math.hypot(...near.at([60, 40]).map((at, axis) => at - far.at([60, 40])[axis])) < near.side / 2);

  await drag(page, near.at([60, 40]), near.at([57, 42]));
  assert.deepEqual((await camera(page)).at([60, 40]), near.at([57, 42]));
  const { rows } = generate(request).level;
  for (let x = 56; x < 68; x++) assert.equal((await colourAt(page, [x, 40]))[0] < 128, rows[40][x] === "#");
  await button(page, "Fit the whole level").click();
  assert.equal(await drawing(page), whole);
});

test("on a phone the camera follows the player, who is moved by touch", async (t) => {
  const { page } = await openStudio(t, CORRIDOR, PHONE);
  await settled(page);
  const steps = async () => parseInt(await page.textContent("#play-status"));
  const floor = await colourAt(page, [30, 2]);
  await page.tap("#mode-play");
  await button(page, "Right").tap();
  assert.equal(await steps(), 1);
  await touch(page, [[[100, 300]], [[130, 302]], [[180, 305]]]);
  assert.equal(await steps(), 2);

  const { x, y } = await button(page, "Right").boundingBox();
  await touch(page, [[[x + 20, y + 20]]], () =>
    page.locator("#play-status", { hasText: /^(1[4-9]|[2-9]\d)/ }).waitFor(),
  );
  const player = [1 + (await steps()), 2];
  const { box, at } = await camera(page);
  assert.deepEqual([isWithin(box, at(player)), isWithin(box, at([1, 2]))], [true, false]);
  assert.notDeepEqual(await colourAt(page, player), floor);
});

test("a long platformer level is large enough to play on a phone, with its controls in view", async (t) => {
  const { page } = await openStudio(t, { generator: "platformer", preset: "run", seed: 1 }, PHONE);
  await settled(page);
  await page.tap("#mode-play");
  assert.ok((await camera(page)).side >= 28);
  for (const selector of ["#canvas", "#play-tools"]) assert.ok(await isInView(page, selector), selector);
  const standing = await drawing(page);
  await button(page, "Jump").tap();
  assert.notEqual(await drawing(page), standing);
  await page.tap("#mode-watch");
  assert.ok((await camera(page)).side < 8);
});

test("two fingers zoom in Paint, and leave no stroke", async (t) => {
  const { page } = await openStudio(t, CORRIDOR, PHONE);
  await settled(page);
  await page.tap("#mode-paint");
  const { side, at } = await camera(page);
  const [x, y] = at([30, 2]);
  await touch(page, [
    [[x - 20, y]],
    [
      [x - 20, y],
      [x + 20, y],
    ],
    [
      [x - 50, y],
      [x + 50, y],
    ],
    [
      [x - 80, y],
      [x + 80, y],
    ],
  ]);
  assert.ok((await camera(page)).side > 3 * side);
  assert.ok(await button(page, "Undo").isDisabled());
  await page.touchscreen.tap(x, y);
  assert.ok(await button(page, "Undo").isEnabled());
});

test("on a phone Generate is always in view, and brings the level into view", async (t) => {
  const { page } = await openStudio(t, { generator: "map", seed: 1 }, PHONE);
  await settled(page);
  assert.ok(await isInView(page, "#generate"));
  await page.locator("#reset").scrollIntoViewIfNeeded();
  assert.deepEqual([await isInView(page, "#generate"), await isInView(page, "#canvas")], [true, false]);
  await posted(page, () => page.tap("#generate"));
  assert.ok(await isInView(page, "#canvas"));
});
