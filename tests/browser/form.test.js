import assert from "node:assert/strict";
import test from "node:test";
import { field, openStudio, option, regenerate, settled, studioUrl } from "../support/browser.js";
import { generate } from "../support/daemon.js";

const long = (schema) => ({ ...schema, ...schema.anyOf?.[0] });

// A value with every part that the schema allows. It need make no sense as a request.
function sampleOf(given, name = "") {
  const schema = long(given);
  const type = [schema.type].flat()[0];
  if (schema.enum) return schema.enum.findLast((each) => each !== null && each !== schema.default);
  if (schema["x-tiles"]) return ["###", "#.#"];
  if (schema.properties)
    return Object.fromEntries(Object.entries(schema.properties).map(([key, member]) => [key, sampleOf(member, key)]));
  if (type === "object") return { sample: sampleOf(schema.additionalProperties) };
  if (type === "array") return [sampleOf(schema.items), sampleOf(schema.items)];
  return {
    string: "sample",
    boolean: !schema.default,
    integer: name === "max" ? 4 : 3,
    number: name === "max" ? 0.5 : 0.25,
    undefined: { any: ["JSON"] },
  }[type];
}

test("every option of every generator has a control, which gives back what is typed into it", async (t) => {
  const { daemon, page } = await openStudio(t, { seed: 1 });
  await settled(page);
  for (const { name, options } of (await daemon.call("GET", "/v1/generators")).generators) {
    const request = {
      ...sampleOf({ properties: { ...options.properties, generator: {} } }),
      generator: name,
      preset: options.properties.preset.default,
    };
    const read = await page.evaluate((text) => {
      const [json, click] = [document.getElementById("request-json"), (id) => document.getElementById(id).click()];
      click("as-json");
      json.value = text;
      click("as-form");
      // An input that is left alone gives back its value unread, so each is changed in a way that means nothing.
      for (const input of document.querySelectorAll("#options .field > :is(input, textarea)"))
        if (input.value) input.value += input.rows ? "\n" : " ";
      click("as-json");
      return JSON.parse(json.value);
    }, JSON.stringify(request));
    assert.deepEqual(read, request);

    const repeats = await page
      .locator("#options select")
      .evaluateAll(
        (lists) =>
          lists.filter(({ options: all }) => new Set([...all].map(({ text }) => text)).size < all.length).length,
      );
    assert.equal(repeats, 0, name);
  }
});

test("a field or a preset that the daemon lacks is refused, and not dropped", async (t) => {
  const { daemon, page } = await openStudio(t, { generator: "map", tiles: { orc: { cuont: 3 } } });
  await field(page, "tiles.orc").getByText("cuont").waitFor();
  await page.goto(studioUrl(daemon, { preset: "elsewhere" }));
  await field(page, "preset").locator(".error", { hasText: "elsewhere" }).waitFor();
});

test("a job opens in a form that gives its level again", async (t) => {
  const { daemon, page } = await openStudio(t, { seed: 1 });
  await settled(page);
  const request = { generator: "dungeon", seed: "again", corridor: 3, tiles: { imp: { count: { min: 2 } } } };
  const { id } = await daemon.call("POST", "/v1/jobs", request);
  await page.goto(`${daemon.url}/#job/${id}`);
  await page.locator("#title", { hasText: "again" }).waitFor();
  assert.deepEqual(await regenerate(page, () => page.click("#generate")), generate(request));
});

test("a range is typed as people write one", async (t) => {
  const { page } = await openStudio(t, { generator: "map", seed: 1 });
  await settled(page);
  await page.locator("summary", { hasText: "chest" }).click();
  const cases = {
    2: 2,
    "2-5": { min: 2, max: 5 },
    "2 – 5": { min: 2, max: 5 },
    "2..5": { min: 2, max: 5 },
    "2 to 5": { min: 2, max: 5 },
    "2+": { min: 2 },
    "up to 5": { max: 5 },
  };
  for (const [text, expected] of Object.entries(cases)) {
    await option(page, "tiles.chest.patch").fill(text);
    await page.dispatchEvent("#as-form", "click");
    assert.deepEqual(JSON.parse(await page.inputValue("#request-json")).tiles.chest.patch, expected);
  }
});
