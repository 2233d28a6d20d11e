// The real Tiled and its renderer, and game folders made for one test.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFolder } from "./daemon.js";

const home = scratchFolder();
const env = {
  PATH: process.env.PATH,
  HOME: home,
  XDG_RUNTIME_DIR: home,
  LC_ALL: "C.UTF-8",
  QT_QPA_PLATFORM: "offscreen",
};

export const runTiled = (program, cwd, ...args) => execFileSync(program, args, { cwd, env, stdio: "pipe" });

export const pixelsOf = (file, ...operations) =>
  execFileSync("convert", [file, ...operations, "-depth", "8", "rgba:-"], { maxBuffer: 1 << 28 });

// Each value is bytes, text, or an object to save as JSON.
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content.constructor === Object ? JSON.stringify(content) : content);
  }
  return folder;
}

// Saves a level in `folder` as level.tmj, level.tmx and ours.png, with the image that the maps name. Returns the first.
export async function saveLevel(daemon, request, folder, query = "") {
  async function bytesOf(format) {
    const reply = await daemon.send("POST", `/v1/levels?format=${format}${query}`, request);
    if (!reply.ok) throw new Error((await reply.json()).detail);
    return Buffer.from(await reply.arrayBuffer());
  }
  const tmj = await bytesOf("tmj");
  const map = JSON.parse(tmj);
  writeFiles(folder, { "level.tmj": tmj, "level.tmx": await bytesOf("tmx"), "ours.png": await bytesOf("png") });
  if (map.tilesets.length > 0) writeFiles(folder, { [map.tilesets[0].image]: await bytesOf("tiles") });
  return map;
}

export function rasterize(folder, format, ...flags) {
  runTiled("tmxrasterizer", folder, "--no-smoothing", ...flags, `level.${format}`, `${format}.png`);
  return join(folder, `${format}.png`);
}

export const layerNamed = (map, name) => map.layers.find((layer) => layer.name === name);

export const propertiesOf = ({ properties }) => Object.fromEntries(properties.map(({ name, value }) => [name, value]));

// A map as Tiled understands it. Only from XML does it keep the id of a tile's collision shapes, so that is left out.
export function readByTiled(folder, file) {
  runTiled("tiled", folder, "--export-map", "json", file, "again.tmj");
  return JSON.parse(readFileSync(join(folder, "again.tmj")), (key, value) =>
    key === "objectgroup" ? { ...value, id: 0 } : value,
  );
}
