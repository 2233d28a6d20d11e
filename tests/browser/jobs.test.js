import assert from "node:assert/strict";
import test from "node:test";
import { field, openPage, openStudio, option, settled } from "../support/browser.js";
import { ENDLESS, startDaemon } from "../support/daemon.js";

const row = (page, seed, state) => page.getByRole("row").filter({ hasText: seed }).filter({ hasText: state });

test("jobs are listed live, can be opened and cancelled, and markup in a seed stays text", async (t) => {
  const markup = '<img src=x onerror="document.title=1"><b>bold</b>';
  const daemon = await startDaemon(t);
  await daemon.call("POST", "/v1/jobs", { seed: markup });
  const page = await openPage(t, `${daemon.url}/#jobs`, { reducedMotion: "reduce" });
  await row(page, markup, "succeeded").waitFor();
  await daemon.call("POST", "/v1/jobs", { ...ENDLESS, seed: "endless" });
  await row(page, "endless", "running").waitFor();
  await page.getByText("1 of 2 workers busy").waitFor();
  await page.getByRole("button", { name: "Cancel endless" }).click();
  await row(page, "endless", "cancelled").waitFor();

  await page.selectOption("#job-filter", "succeeded");
  await row(page, "endless", "cancelled").waitFor({ state: "detached" });
  await page.getByRole("link", { name: markup }).click();
  await settled(page);
  assert.ok((await page.textContent("#title")).startsWith(markup));
  assert.equal(await page.inputValue("#seed"), markup);
  assert.equal(await page.locator("b, img[src=x]").count(), 0);
});

test("a failed job opens with its own request in the form", async (t) => {
  const daemon = await startDaemon(t);
  const tiles = { ghoul: { count: 9, rules: [{ to: "ghoul", min: 12 }] } };
  await daemon.call("POST", "/v1/jobs", { generator: "map", seed: "tight", width: 12, height: 12, tiles });
  const page = await openPage(t, `${daemon.url}/#jobs`, { reducedMotion: "reduce" });
  await row(page, "tight", "failed").getByRole("link").click();
  await field(page, "tiles.ghoul.rules[0]").getByText("must be at least 12").waitFor();
  assert.deepEqual(
    [await page.inputValue("#generator"), await page.inputValue("#preset"), await option(page, "width").inputValue()],
    ["map", "blank", "12"],
  );
});

test("the list recovers when the daemon restarts", async (t) => {
  const daemon = await startDaemon(t);
  const page = await openPage(t, `${daemon.url}/#jobs`);
  await daemon.call("POST", "/v1/jobs", { seed: "before" });
  await row(page, "before", "succeeded").waitFor();
  await daemon.stop();
  await page.getByText("Reconnecting").waitFor();
  const again = await startDaemon(t, [], daemon);
  await again.call("POST", "/v1/jobs", { seed: "after" });
  await row(page, "after", "succeeded").waitFor();
  await row(page, "before", "succeeded").waitFor();
  await page.getByText("Connected", { exact: true }).waitFor();
});

test("an idle Studio knows when the daemon stops, hangs and is back", async (t) => {
  const { daemon, page } = await openStudio(t, { seed: "idle" });
  const status = (text) => page.locator("#connection", { hasText: text }).waitFor();
  await settled(page);
  await daemon.stop();
  await status("Reconnecting");
  await page.fill("#seed", "while away");
  await page.click("#generate");
  await page.locator("#problem", { hasText: "The daemon cannot be reached." }).waitFor();

  const again = await startDaemon(t, [], daemon);
  await status("Connected");
  await page.locator("#title", { hasText: "while away" }).waitFor();
  assert.ok(await page.isHidden("#problem"));

  again.signal("SIGSTOP");
  await status("Reconnecting").finally(() => again.signal("SIGCONT"));
  await status("Connected");
});

test("it asks for a key, and never puts one in a URL", async (t) => {
  const daemon = await startDaemon(t, ["--api-keys", "full-secret", "--read-keys", "read-secret"], {
    key: "full-secret",
  });
  await daemon.call("POST", "/v1/jobs", { seed: "guarded" });
  const page = await openPage(t, `${daemon.url}/#jobs`, { reducedMotion: "reduce" });
  const urls = [];
  page.on("request", (request) => urls.push(request.url()));
  const enter = async (key) => (await page.fill("#key", key), page.keyboard.press("Enter"));

  await enter("wrong-secret");
  await page.getByText("That key was not accepted.").waitFor();
  await enter("read-secret");
  await row(page, "guarded", "succeeded").waitFor();
  await page.click("#to-studio");
  await page.getByText("This key may only look and watch.").waitFor();
  await page.click("#change-key");
  await enter("full-secret");
  await settled(page);
  assert.ok(await page.isHidden("#problem"));
  assert.ok(urls.some((url) => url.includes("token=")) && !urls.some((url) => url.includes("secret")));
});

test("the page comes with a strict policy", async (t) => {
  const policy = (await (await startDaemon(t)).send("GET", "/")).headers.get("Content-Security-Policy");
  assert.match(policy, /^default-src 'none'/);
  assert.doesNotMatch(policy, /unsafe|http|\*/);
});
