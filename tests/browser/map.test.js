import assert from "node:assert/strict";
import test from "node:test";
import {
  button,
  camera,
  colourAt,
  drag,
  drawing,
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

const unfold = (page, path) => field(page, path).locator("> summary").click();
const submit = (page) => posted(page, () => page.click("#generate"));

// Walls and contents are given, so that no test depends on what the search would make of a seed.
const CELLAR = {
  generator: "map",
  seed: "cellar",
  template: [
    "#############",
    "#@___#______#",
    "#____#__g___#",
    "#____D______#",
    "#____#______#",
    "#k___#_____>#",
    "#############",
  ],
  tiles: {
    hero: { symbol: "@", role: "start" },
    stairs: { symbol: ">", role: "goal" },
    key: { symbol: "k" },
    gate: { symbol: "D", opened_by: "key" },
    goblin: { symbol: "g", data: { hp: 5 }, rules: [{ to: "hero", min: 4 }] },
  },
};

test("a game is described in the form, from no tiles at all", async (t) => {
  const { page } = await openStudio(t, { generator: "map", preset: "blank", seed: "own" });
  await settled(page);
  await page.locator("summary", { hasText: "tiles" }).click();
  for (const name of ["hero", "key", "gate", "orc"]) {
    await page.getByLabel("New name in tiles").fill(name);
    await page.keyboard.press("Enter");
  }
  await option(page, "tiles.hero.role").selectOption("start");
  await option(page, "tiles.gate.opened_by").selectOption("key");
  await option(page, "tiles.orc.count").fill("3-5");
  const addRule = () => field(page, "tiles.orc").getByRole("button", { name: "Add to rules" }).click();
  await addRule();
  await option(page, "tiles.orc.rules[0].to").selectOption("hero");
  await option(page, "tiles.orc.rules[0].min").fill("6");
  await addRule();
  for (const [name, text] of [
    ["in", "room, dead_end"],
    ["weight", "2"],
    ["name", "lairs"],
  ]) {
    await field(page, "tiles.orc.rules[1]").getByLabel("Add a field").selectOption(name);
    await page.keyboard.type(text);
  }
  await field(page, "tiles.hero").getByLabel("name", { exact: true }).fill("knight");

  await option(page, "tiles.orc.data").fill("{hp: 5}");
  await page.keyboard.press("Enter");
  await field(page, "tiles.orc.data").getByText("This is not JSON").waitFor();
  await option(page, "tiles.orc.data").fill('{"hp": 5}');
  assert.deepEqual((await submit(page)).tiles, {
    knight: { role: "start" },
    key: {},
    gate: { opened_by: "key" },
    orc: {
      count: { min: 3, max: 5 },
      data: { hp: 5 },
      rules: [
        { to: "knight", min: 6 },
        { in: ["room", "dead_end"], weight: 2, name: "lairs" },
      ],
    },
  });
  await page.locator("#criteria").getByText("lairs").waitFor();
  assert.equal(await field(page, "tiles").locator(".icon canvas").count(), 4);
});

test("a preset's tiles are changed key by key, taken away and put back", async (t) => {
  const { page } = await openStudio(t, { generator: "map", seed: "crypt" });
  await settled(page);
  await unfold(page, "tiles.shop");
  await button(page, "Remove shop").click();
  await unfold(page, "tiles.rat");
  await option(page, "tiles.rat.density").fill("0.5");
  await option(page, "tiles.rat.count").fill("2");
  assert.deepEqual((await submit(page)).tiles, { rat: { count: 2 }, shop: { count: 0 } });
  const { objects } = (await shownLevel(page)).level;
  assert.deepEqual(
    ["rat", "shop"].map((name) => objects.filter(({ tile }) => tile === name).length),
    [2, 0],
  );

  await unfold(page, "tiles.shop");
  await button(page, "Put back shop").click();
  assert.deepEqual((await submit(page)).tiles, { rat: { count: 2 } });

  assert.equal((await posted(page, () => page.selectOption("#preset", "duel"))).tiles, undefined);
  assert.deepEqual((await posted(page, () => page.goBack())).tiles, { rat: { count: 2 } });
});

test("a preset that is made one's own gives the same level", async (t) => {
  for (const generator of ["map", "dungeon"]) {
    const request = { generator, seed: "mine" };
    const { page } = await openStudio(t, request);
    await settled(page);
    const own = await regenerate(page, () => button(page, "Make it my own").click());
    assert.equal(own.request.preset, "blank");
    assert.deepEqual(own.level, generate(request).level);
  }
});

test("a request pasted as JSON starts from blank, and names and data stay text", async (t) => {
  const markup = '<img src=x onerror="alert(1)">';
  const rules = [{ to: "constructor", min: 2, weight: 1, name: "<b>far</b>" }];
  const tiles = {
    [markup]: { role: "start", data: "<b>bold</b>" },
    constructor: { count: 2 },
    ["__proto__"]: { rules },
    "a.b[0]": {},
  };
  const request = { generator: "map", seed: "text", width: 20, height: 14, tiles };
  const { page } = await openStudio(t, {});
  await settled(page);
  await page.click("#as-json");
  await page.fill("#request-json", '{"tiles": }');
  await page.click("#generate");
  await page.locator(".json .error").waitFor();
  await page.fill("#request-json", JSON.stringify(request));
  await submit(page);
  await page.click("#as-form");
  assert.deepEqual(await submit(page), { ...request, preset: "blank" });

  assert.deepEqual(await page.locator(".entry .name").allTextContents(), Object.keys(tiles));
  await page.locator("#criteria").getByText("<b>far</b>").waitFor();
  await page.mouse.move(
    ...(await camera(page)).at(generate(request).level.objects.find(({ tile }) => tile === markup).at),
  );
  assert.ok((await page.textContent("#pointed")).includes(`${markup} "<b>bold</b>"`));
  await page.click("#mode-paint");
  await button(page, markup).click();
  assert.equal(await page.locator("b, img[src=x]").count(), 0);
});

test("regions are tinted, and named under the pointer", async (t) => {
  const { page } = await openStudio(t, CELLAR);
  await settled(page);
  const colours = async () => [
    await colourAt(page, [4, 1]),
    await colourAt(page, [4, 5]),
    await colourAt(page, [11, 1]),
  ];
  await button(page, "Route").click();
  const [plain] = await colours();
  await button(page, "Regions").click();
  const [left, alsoLeft, right] = await colours();
  assert.deepEqual(left, alsoLeft);
  assert.equal(new Set([plain, left, right].map(String)).size, 3);

  const { rooms, room_of } = generate(CELLAR).level;
  await page.mouse.move(...(await camera(page)).at([8, 2]));
  assert.match(
    await page.textContent("#pointed"),
    new RegExp(`^\\[8, 2\\] · goblin {"hp":5} · room ${room_of[2][8]}: ${rooms[room_of[2][8]].cells} cells`),
  );
});

test("the rule that failed is shown in the form, and its culprit on the level", async (t) => {
  const tiles = {
    hero: { role: "start" },
    ghoul: {
      count: 9,
      rules: [
        { to: "hero", min: 1 },
        { to: "ghoul", min: 12 },
      ],
    },
  };
  const { page } = await openStudio(t, { generator: "map", seed: 1, width: 12, height: 12, tiles });
  await field(page, "tiles.ghoul.rules[1]").getByText("must be at least 12").waitFor();
  const [, x, y] = /^tiles\.ghoul\.rules\[1\].* at \[(\d+), (\d+)\]/
    .exec(await page.textContent("#faults"))
    .map(Number);
  assert.deepEqual(await colourAt(page, [x + 0.85, y]), [0xe0, 0x2b, 0x2b]);

  await button(page, "Remove item 2 of rules").click();
  await submit(page);
  assert.equal(await page.locator(".error, #faults li").count(), 0);
});

test("the user's tiles are painted, judged as they are painted, and undone", async (t) => {
  const { page } = await openStudio(t, CELLAR);
  await settled(page);
  await page.locator("#seed").pressSequentially("typed-");
  const seed = await page.inputValue("#seed");
  await page.click("#mode-paint");
  await button(page, "goblin").click();
  const { at } = await camera(page);
  await page.mouse.click(...at([10, 2]));
  await page.getByText("As painted, it keeps every guarantee.").waitFor();
  const before = await drawing(page);
  await page.mouse.click(...at([2, 2]));
  await page.locator("#faults").getByText("The goblin at [2, 2] is 2 steps from the nearest hero").waitFor();
  await button(page, "tiles.goblin.rules[0]").click();
  await field(page, "tiles.goblin.rules[0]").locator(".error").waitFor();

  await page.keyboard.press("Control+z");
  await page.getByText("As painted, it keeps every guarantee.").waitFor();
  assert.equal(await drawing(page), before);
  await page.keyboard.press("Control+Shift+z");
  assert.notEqual(await drawing(page), before);
  await button(page, "Undo").click();
  assert.equal(await page.inputValue("#seed"), seed);

  await button(page, "hero").click();
  await page.mouse.click(...at([2, 1]));
  await button(page, "Erase").click();
  await drag(page, at([6, 4]), at([8, 4]));
  const { request, level } = await regenerate(page, () => page.click("#regrow-erased"));
  assert.deepEqual(request.template.slice(1, 5), ["#.@..#......#", "#....#..g.g.#", "#....D......#", "#....#???...#"]);
  assert.deepEqual(
    level.objects.filter(({ tile }) => tile === "goblin").map((each) => each.at),
    [
      [8, 2],
      [10, 2],
    ],
  );
});

test("a stroke on a symmetric map is made on its image too", async (t) => {
  const { page } = await openStudio(t, {
    generator: "map",
    preset: "blank",
    seed: 1,
    width: 12,
    height: 10,
    symmetry: "half-turn",
  });
  await settled(page);
  await page.click("#mode-paint");
  await page.mouse.click(...(await camera(page)).at([2, 3]));
  const cells = (await posted(page, () => page.click("#regrow-erased"))).template.join("");
  assert.deepEqual([cells.indexOf("?"), cells.lastIndexOf("?")], [3 * 12 + 2, 6 * 12 + 9]);
});

test("a map is played with its keys", async (t) => {
  const { page } = await openStudio(t, CELLAR);
  await settled(page);
  await page.click("#mode-play");
  for (const key of "ssdddd") await page.keyboard.press(key);
  assert.equal(await page.textContent("#play-status"), "5 steps. gate needs key.");
  await page.keyboard.press("r");
  for (const key of keysAlong(generate(CELLAR).level.route)) await page.keyboard.press(key);
  assert.match(await page.textContent("#play-status"), /^Reached stairs in 18 steps/);
});
