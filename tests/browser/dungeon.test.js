import assert from "node:assert/strict";
import test from "node:test";
import {
  button,
  camera,
  drag,
  field,
  openStudio,
  option,
  posted,
  regenerate,
  settled,
  shownLevel,
} from "../support/browser.js";
import { generate } from "../support/daemon.js";
import { keysAlong } from "../support/walk.js";

const MARKUP = "<b>lair</b>";
const OWN = {
  generator: "dungeon",
  seed: 7,
  links: [
    ["entry", "hall"],
    ["hall", "armoury"],
    ["armoury", "shrine"],
    ["hall", MARKUP],
  ],
  tiles: {
    hero: { role: "start", rules: [{ in: "entry" }] },
    key: {},
    gate: { opened_by: "key" },
    exit: { role: "goal", rules: [{ behind: "gate" }] },
  },
};

const labels = (page, kind) =>
  page.locator(`#graph .${kind}`).evaluateAll((parts) => parts.map((part) => part.ariaLabel));
const pairs = (links) => links.map(({ from, to, lock }) => `${from} to ${to}${lock ? `, locked by ${lock}` : ""}`);

async function pointOf(page, room) {
  const { x, y, width, height } = await page
    .locator("#graph")
    .getByLabel(room, { exact: true })
    .locator("circle")
    .last()
    .boundingBox();
  return [x + width / 2, y + height / 2];
}

test("a mission's graph lies over its rooms, and can be sent back as links", async (t) => {
  const request = { generator: "dungeon", seed: "graph", mission: { rooms: 14 } };
  const { page } = await openStudio(t, request);
  await settled(page);
  const { level } = generate(request);
  assert.deepEqual(await labels(page, "link"), pairs(level.links));
  await button(page, "Zoom in").click();
  const { at } = await camera(page);
  for (const { name, centre } of level.rooms.filter(({ kind }) => kind === "room")) {
    const [x, y] = await pointOf(page, name);
    assert.ok(Math.hypot(x - at(centre)[0], y - at(centre)[1]) < 1.5, name);
  }
  await button(page, "Links").click();
  assert.deepEqual(await labels(page, "link"), []);

  await page.click("#mode-graph");
  const again = (await regenerate(page, () => page.click("#lay-out"))).level;
  const types = ({ rooms }) => Object.fromEntries(rooms.map(({ name, type }) => [name, type]));
  assert.deepEqual([again.links, types(again)], [level.links, types(level)]);
});

test("the graph is edited on the level, and the result is played", async (t) => {
  const { page } = await openStudio(t, OWN);
  await settled(page);
  await page.click("#mode-graph");
  await drag(page, await pointOf(page, "shrine"), await pointOf(page, "entry"));
  const { box } = await camera(page);
  await drag(page, await pointOf(page, MARKUP), [box.x + 4, box.y + 4]);
  await page.getByLabel("Room's name").fill("hoard");
  await page.getByLabel("Room's type").fill("vault");
  await page.locator("#graph").getByLabel(`hall to ${MARKUP}`).focus();
  await page.getByLabel("Link's lock").selectOption("gate");
  assert.equal(await option(page, "links[3].lock").inputValue(), "gate");

  await page.mouse.click(...(await pointOf(page, "hall")));
  await page.keyboard.press("Delete");
  await page.click("#lay-out");
  assert.match(await page.locator("#problem:visible").textContent(), /hoard|lair/);
  await page.keyboard.press("Control+z");

  const { level } = await regenerate(page, () => page.click("#lay-out"));
  const expected = [
    "entry to hall",
    "hall to armoury",
    "armoury to shrine",
    `hall to ${MARKUP}, locked by gate`,
    "shrine to entry",
    `${MARKUP} to hoard`,
  ];
  assert.deepEqual(pairs(level.links), expected);
  assert.deepEqual(await labels(page, "link"), expected);
  assert.equal(level.rooms.find(({ name }) => name === "hoard").type, "vault");
  assert.equal(await page.getAttribute("#mode-graph", "aria-pressed"), "true");
  assert.equal(await page.locator("b").count(), 0);

  await page.click("#mode-play");
  assert.equal(await page.textContent("#play-status"), "0 steps, in entry.");
  for (const key of keysAlong(level.route)) await page.keyboard.press(key);
  assert.match(await page.textContent("#play-status"), /^Reached exit/);
});

test("the graph is edited without a pointer, and outlasts a layout that fails", async (t) => {
  const { page } = await openStudio(t, OWN);
  await settled(page);
  await page.click("#mode-graph");
  await page.locator("#graph").getByLabel("shrine", { exact: true }).focus();
  await button(page, "Add a room").press("Enter");
  await page.getByLabel("Link to").selectOption("armoury");
  const edited = await labels(page, "link");
  assert.deepEqual(edited.slice(4), ["shrine to room6", "room6 to armoury"]);

  await page.locator("summary", { hasText: "exit" }).click();
  await field(page, "tiles.exit").getByRole("button", { name: "Add to rules" }).click();
  await option(page, "tiles.exit.rules[1].to").selectOption("hero");
  await option(page, "tiles.exit.rules[1].min").fill("400");
  await page.click("#lay-out");
  await page.locator("#faults li").waitFor();
  await page.click("#mode-graph");
  assert.deepEqual(await labels(page, "link"), edited);
  assert.ok(await button(page, "Undo").isEnabled());
});

test("a room of one's own keeps its outline on the way through the form", async (t) => {
  const rows = ["  #####", "  #...#", "###...#", "#.....#", "#.....#", "#######"];
  const { page } = await openStudio(t, { generator: "dungeon", preset: "blank", seed: 1, mission: { rooms: 4 } });
  await settled(page);
  await page.locator("summary", { hasText: "templates" }).click();
  await button(page, "Add to templates").click();
  await option(page, "templates[0].rows").fill(rows.join("\n"));
  await option(page, "templates[0].name").fill("elbow");
  assert.deepEqual((await posted(page, () => page.click("#generate"))).templates, [{ rows, name: "elbow" }]);
  assert.equal((await shownLevel(page)).level.rooms[0].template, "elbow");
});
