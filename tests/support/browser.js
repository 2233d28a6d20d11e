// Real Chromium, found on PATH or named by the variable CHROMIUM.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { chromium } from "playwright-core";

// Any error that the page throws, any breach of its policy and any request to another host fails the test.
export async function openPage(t, url, options = {}) {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, permissions: ["clipboard-read", "clipboard-write"], ...options });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()));
  t.after(async () => {
    await browser.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return page;
}

export const studioUrl = (daemon, request) => `${daemon.url}/#studio/${encodeURIComponent(JSON.stringify(request))}`;

// Waits until the job has succeeded and its last frame is in view.
export async function settled(page) {
  await page.locator("#copy-link:enabled").waitFor();
  await page.locator("#replay", { hasText: "Replay" }).waitFor();
}
