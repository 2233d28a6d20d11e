import assert from "node:assert/strict";
import test from "node:test";
import {
  button,
  camera,
  colourAt,
  field,
  openStudio,
  option,
  posted,
  settled,
  shownLevel,
} from "../support/browser.js";
import { cellsOf, HAMLET } from "../support/hamlet.js";

test("shapes, paths and bridges are described in the form, and follow a new name", async (t) => {
  const tiles = { hero: { role: "start" }, bed: {}, hut: {}, road: {}, river: { blocks: true }, planks: {} };
  const { page } = await openStudio(t, { generator: "map", seed: 1, style: "plain", tiles });
  await settled(page);
  for (const name of ["bed", "hut", "road", "river"]) {
    await field(page, `tiles.${name}`).locator("> summary").click();
    await field(page, `tiles.${name}`).getByText("Shape, group or path").click();
  }
  await option(page, "tiles.bed.size").fill("1, 2");
  await option(page, "tiles.bed.group").fill("2");
  await option(page, "tiles.hut.shapes").fill(" ###\n##.#\n#..#\n#_##\n\n###\n#.#\n#_#\n");
  await option(page, "tiles.hut.faces").selectOption("road");
  await option(page, "tiles.road.path.joins").fill("hero, hut");
  await option(page, "tiles.river.path.joins").fill("north, south");
  await option(page, "tiles.river.bridge").selectOption("planks");
  await field(page, "tiles.hut").getByLabel("name", { exact: true }).fill("cabin");
  await page.keyboard.press("Tab");

  assert.deepEqual((await posted(page, () => page.click("#generate"))).tiles, {
    hero: { role: "start" },
    bed: { size: [1, 2], group: 2 },
    cabin: {
      faces: "road",
      shapes: [
        [" ###", "##.#", "#..#", "#_##"],
        ["###", "#.#", "#_#"],
      ],
    },
    road: { path: { joins: ["hero", "cabin"] } },
    river: { blocks: true, bridge: "planks", path: { joins: ["north", "south"] } },
    planks: {},
  });
});

test("a shape is shown and described as one thing, and what no template may hold regrows", async (t) => {
  const { page } = await openStudio(t, HAMLET);
  await settled(page);
  const { level } = await shownLevel(page);
  const { at, size, facing } = level.objects.find(({ tile }) => tile === "bed");
  const far = at.map((start, axis) => start + size[axis] - 1);
  const [red, green] = await colourAt(page, far);
  assert.ok(red > green + 60, "its last cell is covered");
  await page.locator("#canvas").scrollIntoViewIfNeeded();
  await page.mouse.move(...(await camera(page)).at(far));
  assert.match(await page.textContent("#pointed"), new RegExp(`bed.* · ${size.join(" × ")}, facing ${facing}`));

  await page.click("#mode-paint");
  assert.deepEqual([await button(page, "woods").count(), await button(page, "road").count()], [1, 0]);
  await page.mouse.click(...(await camera(page)).at(cellsOf(level.rows, ".")[0]));
  const { template } = await posted(page, () => page.click("#regrow-erased"));
  assert.doesNotMatch(template.join(""), /[~:=s]/);
});
