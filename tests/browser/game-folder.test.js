import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import {
  button,
  camera,
  colourAt,
  download,
  field,
  openStudio,
  option,
  posted,
  regenerate,
  settled,
  shownLevel,
} from "../support/browser.js";
import { ROOT, scratchFolder } from "../support/daemon.js";

const TILED_EXAMPLES = "/usr/share/doc/tiled/examples";
const YARD = {
  generator: "map",
  seed: 1,
  template: [
    "############",
    "#@k__#_____#",
    "#____#__##_#",
    "#_~~_D___#_#",
    "#_~~_#_#___#",
    "#____#___x>#",
    "############",
  ],
  tiles: {
    hero: { symbol: "@", role: "start" },
    stairs: { symbol: ">", role: "goal" },
    key: { symbol: "k" },
    gate: { symbol: "D", opened_by: "key" },
    water: { symbol: "~", patch: 4 },
    unheard_of: { symbol: "x" },
  },
};

// The example game, with a copy of its tileset whose tiles may be flipped, and Tiled's desert: a corner set with margins.
function gameFolder() {
  const folder = scratchFolder();
  cpSync(join(ROOT, "config/game"), folder, { recursive: true });
  for (const name of ["desert.tsx", "tmw_desert_spacing.png"])
    cpSync(join(TILED_EXAMPLES, name), join(folder, "tilesets", name));
  const stone = readFileSync(join(folder, "tilesets/stone.tsx"), "utf8");
  writeFileSync(
    join(folder, "tilesets/flipped.tsx"),
    stone.replace("<image", '<transformations hflip="1" vflip="1" rotate="1" preferuntransformed="0"/><image'),
  );
  return folder;
}

// The greatest difference, in any channel, between the mean colours of a quarter cell on the stage and in a PNG.
async function differenceFrom(page, png) {
  const measure = async (canvas, [base64, width, height]) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]));
    const quarters = (source, ...box) => {
      const context = new OffscreenCanvas(box[2], box[3]).getContext("2d");
      context.drawImage(source, -box[0], -box[1]);
      const sums = new Float64Array(16 * width * height);
      context.getImageData(0, 0, box[2], box[3]).data.forEach((value, index) => {
        const [x, y] = [(index >> 2) % box[2], Math.floor((index >> 2) / box[2])];
        sums[
          4 * (Math.floor((2 * height * y) / box[3]) * 2 * width + Math.floor((2 * width * x) / box[2])) + (index % 4)
        ] += value;
      });
      return sums.map((sum) => (sum * 4 * width * height) / (box[2] * box[3]));
    };
    const [left, top, side] = canvas.dataset.camera.split(" ").map(Number);
    const expected = quarters(image, 0, 0, image.width, image.height);
    return Math.max(
      ...quarters(canvas, left, top, width * side, height * side).map((mean, index) =>
        Math.abs(mean - expected[index]),
      ),
    );
  };
  return page
    .locator("#canvas")
    .evaluate(measure, [png.toString("base64"), YARD.template[0].length, YARD.template.length]);
}

async function drawn(page, action) {
  const before = await page.locator("#canvas").evaluateHandle((canvas) => canvas.toDataURL());
  await action();
  while (await before.evaluate((old) => old === document.getElementById("canvas").toDataURL()))
    await page.waitForTimeout(50);
}

test("a team's preset is listed, changed, downloaded, and listed in its turn", async (t) => {
  const folder = gameFolder();
  const { daemon, page } = await openStudio(t, { seed: "team" }, {}, ["--game", folder]);
  await settled(page);
  assert.equal((await posted(page, () => page.selectOption("#preset", "cellar"))).preset, "cellar");
  assert.equal(await page.inputValue("#generator"), "dungeon");
  assert.match(await page.textContent("#title"), /dungeon · cellar/);
  await field(page, "tiles.coin").locator("> summary").click();
  await option(page, "tiles.coin.count").fill("3");
  const changed = await regenerate(page, () => page.click("#generate"));
  assert.equal(changed.level.objects.filter(({ tile }) => tile === "coin").length, 3);

  writeFileSync(join(folder, "presets/poor.json"), await download(page, "Download as a preset"));
  daemon.signal("SIGHUP");
  while (!(await daemon.call("GET", "/v1/game")).presets.some(({ name }) => name === "poor"))
    await page.waitForTimeout(50);
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  assert.deepEqual(await regenerate(page, () => page.selectOption("#preset", "poor")), changed);

  await page.click("#mode-graph");
  assert.deepEqual((await regenerate(page, () => page.click("#lay-out"))).level.links, changed.level.links);
});

test("a level is drawn as its export is, and played, in the team's tilesets", { timeout: 180_000 }, async (t) => {
  const { daemon, page } = await openStudio(t, YARD, {}, ["--game", gameFolder()]);
  await settled(page);
  // At 64 pixels to a cell, each pixel of these tilesets is a whole number of the screen's.
  await page.setViewportSize({
    width: page.viewportSize().width - (await camera(page)).box.width + 64 * YARD.template[0].length,
    height: 900,
  });
  await button(page, "Route").click();
  const { id } = await shownLevel(page);
  async function matches(query) {
    const png = await download(page, "png");
    assert.deepEqual(
      png,
      Buffer.from(await (await daemon.send("GET", `/v1/levels/${id}?format=png&${query}`)).arrayBuffer()),
    );
    const difference = await differenceFrom(page, png);
    assert.ok(difference < 6, `${query} differs by ${difference}`);
  }

  await page.selectOption("#tileset", "desert");
  await page.locator("#art-problem", { hasText: "no Wang colour" }).waitFor();
  await page.getByLabel("Colour for floor").selectOption("Desert");
  await drawn(page, () => page.getByLabel("Colour for wall").selectOption("Brick"));
  await matches("tileset=desert&terrain.wall=Brick&terrain.floor=Desert");
  for (const name of ["flipped", "stone"]) {
    await drawn(page, () => page.selectOption("#tileset", name));
    await matches(`tileset=${name}`);
  }
  const { layers } = await daemon.call("GET", `/v1/levels/${id}?format=tmj&tileset=flipped`);
  assert.ok(
    layers.some(({ data }) => data?.some((gid) => gid & 0x20000000)),
    "no tile was turned",
  );

  await page.click("#mode-play");
  const acrossTheKey = () => Promise.all([0.8, 0.9, 1, 1.1, 1.2].map((y) => colourAt(page, [2, y])));
  const [hero, key] = [await colourAt(page, [1, 1]), await acrossTheKey()];
  for (const letter of "dds") await page.keyboard.press(letter);
  assert.deepEqual(await colourAt(page, [3, 2]), hero);
  assert.notDeepEqual(await acrossTheKey(), key);
});

test("a team's preset wins over a built-in one of its name, which can still be chosen", async (t) => {
  const folder = gameFolder();
  writeFileSync(join(folder, "presets/crypt.json"), JSON.stringify({ generator: "map", preset: "crypt", width: 30 }));
  writeFileSync(join(folder, "presets/blank.json"), JSON.stringify({ generator: "map", width: 31 }));
  const { page } = await openStudio(t, { generator: "map", preset: "crypt", seed: "team" }, {}, ["--game", folder]);
  await settled(page);
  assert.equal(await page.textContent("#preset-help"), "Your game's presets/crypt.json.");
  assert.equal((await regenerate(page, () => page.click("#reroll"))).level.width, 30);
  assert.equal(JSON.parse(await download(page, "Download as a preset")).preset, "built-in/crypt");
  assert.notEqual((await regenerate(page, () => page.selectOption("#preset", "built-in/crypt"))).level.width, 30);
  assert.equal((await posted(page, () => page.click("#adopt"))).preset, "built-in/blank");
});
