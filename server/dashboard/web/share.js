// Taking a level away: as a file, a link or a command.
/** @import { Generator, Problem, Request } from "./types.js" */
import { currentKey, problemOf, send } from "./api.js";
import { button, byId, make } from "./dom.js";

/** @param {Request} request */
export const hashOf = (request) => `#studio/${encodeURIComponent(JSON.stringify(request))}`;

/** @param {string} text */
const shellQuoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** @param {Request} request */
function curlCommand(request) {
  const key = currentKey() ? ' -H "Authorization: Bearer $LEVELWRIGHT_KEY"' : "";
  return `curl${key} ${shellQuoted(new URL("v1/levels", location.href).href)} -d ${shellQuoted(JSON.stringify(request))}`;
}

/** @param {string} text */
async function copy(text) {
  // Browsers give the clipboard only to pages from loopback or over HTTPS.
  const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
  if (!copied) prompt("Copy this:", text);
  byId("copied").textContent = copied ? "Copied" : "";
}

/**
 * @param {Promise<Response>} reply
 * @param {string} name
 */
async function download(reply, name) {
  const href = URL.createObjectURL(await (await reply).blob());
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

/**
 * @param {Generator} generator
 * @param {{id: string, request: Request} | null} level null while there is none
 * @param {(problem: Problem) => void} onProblem
 */
export function offer(generator, level, onProblem) {
  /** @type {(text: string, path: string, name: string) => HTMLElement} */
  const chip = (text, path, name) => button(text, () => download(send("GET", path), name).catch((error) => onProblem(problemOf(error))));
  const chips = generator.formats.map((format) => chip(format, `v1/levels/${level?.id}?format=${format}`, `${generator.name}-${level?.id.slice(0, 8)}.${format}`));
  if (generator.tileset) chips.push(chip("tileset", generator.tileset.image.slice(1), `${generator.name}.png`));
  byId("formats").replaceChildren(...chips);
  byId("copied").textContent = "";
  byId("copy-link").onclick = () => level && copy(new URL(hashOf(level.request), location.href).href);
  byId("copy-curl").onclick = () => level && copy(curlCommand(level.request));
  for (const each of byId("share").querySelectorAll("button")) each.disabled = !level;
}
