// Rooms as the real Tiled saves them, against the same rooms as text.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { deflateSync, gzipSync } from "node:zlib";
import { ROOT, scratchFolder, startDaemon } from "../support/daemon.js";
import { readByTiled, runTiled, saveLevel, writeFiles } from "../support/tiled.js";

const ROWS = [" ###+## ", "##....##", "+..__.o#", "#.$....#", "########"];
const CLASSES = { "#": "wall", ".": "floor", "+": "doorway", _: "empty", o: "barrel" };
const STONE = readFileSync(join(ROOT, "config/game/tilesets/stone.tsx"), "utf8");
const gidOf = (name) => 1 + Number(new RegExp(`<tile id="(\\d+)" type="${name}"`).exec(STONE)[1]);

const presetFor = (file) => ({
  generator: "dungeon",
  links: [["a", "b"]],
  rooms: { b: { type: "own" } },
  templates: [{ type: "own", file }],
  tiles: { barrel: { symbol: "o", blocks: true }, coin: { symbol: "$" } },
});

const [WIDTH, HEIGHT] = [16, 16];
const bytesOf = (gids) => Buffer.from(Uint32Array.from(gids).buffer);
// A frame of 1,024 bytes in one raw block. Tiled packs it properly when it saves the map.
const zstdFrame = (bytes) => Buffer.concat([Buffer.from("28b52ffd600003012000", "hex"), bytes]);

const ENCODINGS = {
  xml: ["", (gids) => gids.map((gid) => `<tile gid="${gid}"/>`).join("")],
  csv: [' encoding="csv"', String],
  base64: [' encoding="base64"', (gids) => bytesOf(gids).toString("base64")],
  zlib: [' encoding="base64" compression="zlib"', (gids) => deflateSync(bytesOf(gids)).toString("base64")],
  gzip: [' encoding="base64" compression="gzip"', (gids) => gzipSync(bytesOf(gids)).toString("base64")],
  zstd: [' encoding="base64" compression="zstd"', (gids) => zstdFrame(bytesOf(gids)).toString("base64")],
};

// The room lies off the corner of a larger map, its tiles have every flip, and the coin is a turned object in a group.
// In an infinite map it lies across the origin, and so in four chunks.
function draft([attributes, encode], infinite) {
  const gids = Array.from({ length: WIDTH * HEIGHT }, (_, cell) => {
    const symbol = ROWS[Math.floor(cell / WIDTH) - 2]?.[(cell % WIDTH) - 3] ?? " ";
    return symbol === " " ? 0 : gidOf(CLASSES[symbol] ?? "floor") + (cell % 8) * 2 ** 29;
  });
  const shift = infinite ? -5 : 0;
  const size = `width="${WIDTH}" height="${HEIGHT}"`;
  const cells = infinite ? `<chunk x="${shift}" y="${shift}" ${size}>${encode(gids)}</chunk>` : encode(gids);
  const corner = (5 + shift) * 16;
  return `<map version="1.8" orientation="orthogonal" ${size} tilewidth="16" tileheight="16" infinite="${Number(infinite)}">
    <tileset firstgid="1" source="../tilesets/stone.tsx"/>
    <layer id="1" name="ground" ${size}><data${attributes}>${cells}</data></layer>
    <group id="2" name="more"><objectgroup id="3" name="things">
      <object id="1" gid="${gidOf("coin") + 2 ** 31}" x="${corner}" y="${corner}" width="16" height="16" rotation="90"/>
    </objectgroup></group>
  </map>`;
}

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const RESAVINGS = {
  mark: (text) => `\ufeff${text}`,
  crlf: (text) => text.replaceAll("\n", "\r\n"),
  le: utf16,
  be: (text) => utf16(text).swap16(),
};

test("a room in every encoding, of layers and of text, gives the level of its rows", async (t) => {
  const folder = writeFiles(scratchFolder(), { "rooms/text.txt": ROWS.join("\n") });
  const read = (name) => readFileSync(join(folder, "rooms", name), "utf8");
  cpSync(join(ROOT, "config/game/tilesets"), join(folder, "tilesets"), { recursive: true });
  const names = ["text.txt"];
  function save(name, ...flags) {
    runTiled(
      "tiled",
      folder,
      "--export-map",
      ...flags,
      name.endsWith("x") ? "tmx" : "json",
      "rooms/draft.tmx",
      `rooms/${name}`,
    );
    names.push(name);
  }
  for (const [name, encoding] of Object.entries(ENCODINGS)) {
    for (const infinite of [true, false]) {
      writeFiles(folder, { "rooms/draft.tmx": draft(encoding, infinite) });
      save(`${name}${Number(infinite)}.tmx`);
      assert.ok(read(names.at(-1)).includes(`<data${encoding[0]}>`), name);
      save(`${name}${Number(infinite)}.tmj`);
    }
  }
  save("embedded.tmx", "--embed-tilesets");
  save("embedded.tmj", "--embed-tilesets", "--minimize");
  for (const name of ["text.txt", "csv0.tmx", "zlib0.tmx", "csv0.tmj"]) {
    for (const [way, resave] of Object.entries(RESAVINGS)) {
      writeFiles(folder, { [`rooms/${way}-${name}`]: resave(read(name)) });
      names.push(`${way}-${name}`);
    }
  }
  writeFiles(folder, { "rooms/reals.tmj": read("csv0.tmj").replace(/(?<=[ :[])(\d+)(?=[,\]\n])/g, "$1.0") });
  names.push("reals.tmj");
  for (const name of names) writeFiles(folder, { [`presets/${name}.json`]: presetFor(`rooms/${name}`) });

  const daemon = await startDaemon(t, ["--game", folder]);
  const wanted = await daemon.call("POST", "/v1/levels", {
    ...presetFor(),
    templates: [{ type: "own", rows: ROWS }],
    seed: 1,
  });
  assert.ok(wanted.level.rooms.some(({ type }) => type === "own"));
  for (const name of names)
    assert.deepEqual(await daemon.call("GET", `/v1/levels?preset=${name}&seed=1`), wanted, name);
});

test("a tileset draws the same as XML and as the JSON that Tiled makes of it", async (t) => {
  const folder = scratchFolder();
  cpSync(join(ROOT, "config/game"), folder, { recursive: true });
  const rich = `<tile id="0" type="water"><properties>
      <property name="note">two\nlines</property><property name="depth" type="float" value="1.5"/><property name="wet" type="bool" value="true"/>
    </properties>
    <objectgroup draworder="index" id="2"><object id="1" x="1" y="2"><polygon points="0,0 8.5,0 4,6"/></object></objectgroup>
    <animation><frame tileid="0" duration="100"/><frame tileid="1" duration="200"/></animation></tile>`;
  writeFiles(folder, { "tilesets/xml.tsx": utf16(STONE.replace(/<tile id="0".*/, rich).replace("UTF-8", "UTF-16")) });
  runTiled("tiled", folder, "--export-tileset", "json", "tilesets/xml.tsx", "tilesets/json.tsj");
  const original = JSON.parse(readFileSync(join(folder, "tilesets/json.tsj")));
  assert.equal(original.tiles[0].animation.length, 2);
  original.tiles[0].objectgroup.id = 0;

  const daemon = await startDaemon(t, ["--game", folder]);
  const pictures = [];
  for (const name of ["xml", "json"]) {
    await saveLevel(daemon, { preset: "grotto", seed: 1 }, folder, `&tileset=${name}`);
    pictures.push(readFileSync(join(folder, "ours.png")));
    for (const format of ["tmx", "tmj"]) {
      const { tiles, wangsets } = readByTiled(folder, `level.${format}`).tilesets[1];
      assert.deepEqual(
        { tiles, wangsets },
        { tiles: original.tiles, wangsets: original.wangsets },
        `${name} in ${format}`,
      );
    }
  }
  assert.ok(pictures[0].equals(pictures[1]));
});

test("an exported map can be a template", async (t) => {
  const folder = scratchFolder();
  const request = {
    generator: "map",
    seed: 1,
    width: 16,
    height: 12,
    tiles: { hero: { role: "start" }, imp: { count: 3 } },
  };
  const maker = await startDaemon(t);
  await saveLevel(maker, request, folder);
  writeFiles(folder, { "presets/again.json": { ...request, seed: undefined, template: { file: "level.tmx" } } });
  const { level } = await (await startDaemon(t, ["--game", folder])).call("GET", "/v1/levels?preset=again&seed=2");
  assert.deepEqual(level.rows, (await maker.call("POST", "/v1/levels", request)).level.rows);
});
