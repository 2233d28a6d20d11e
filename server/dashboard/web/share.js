// Taking a level away: as a file, a link or a command.
/** @import { Generator, Problem, Request } from "./types.js" */
import { call, currentKey, problemOf, send } from "./api.js";
import { button, byId, save } from "./dom.js";

/** @typedef {{id: string, request: Request, artQuery: () => string}} Level `artQuery` names the team's art that it is drawn in, if any */

const FORMATS_WITH_ART = ["png", "tmj", "tmx", "tiles"];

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
  const copied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  if (!copied) prompt("Copy this:", text);
  byId("copied").textContent = copied ? "Copied" : "";
}

/**
 * @param {string} path
 * @param {string} name
 */
const download = async (path, name) => save(await (await send("GET", path)).blob(), name);

/**
 * @param {Generator} generator
 * @param {Level} level
 * @param {string} format
 */
async function downloadFormat(generator, { id, artQuery }, format) {
  /** @param {string} name */
  const pathOf = (name) =>
    `v1/levels/${id}?format=${name}${artQuery() && FORMATS_WITH_ART.includes(name) ? `&${artQuery()}` : ""}`;
  if (format !== "tiles") return download(pathOf(format), `${generator.name}-${id.slice(0, 8)}.${format}`);
  // A Tiled map finds its images by their names.
  const { tilesets } = await call("GET", pathOf("tmj"));
  await download(pathOf(format), tilesets[0].image);
}

/**
 * @param {Generator} generator
 * @param {Level | null} level null while there is none
 * @param {(problem: Problem) => void} onProblem
 */
export function offer(generator, level, onProblem) {
  /** @param {string} format */
  const chip = (format) =>
    button(
      format,
      () => level && downloadFormat(generator, level, format).catch((error) => onProblem(problemOf(error))),
    );
  byId("formats").replaceChildren(...generator.formats.map(chip));
  byId("copied").textContent = "";
  byId("copy-link").onclick = () => level && copy(new URL(hashOf(level.request), location.href).href);
  byId("copy-curl").onclick = () => level && copy(curlCommand(level.request));
  for (const each of byId("share").querySelectorAll("button")) each.disabled = !level && each.id !== "save-preset";
}
