// A level's regions: tinted and numbered over its picture, and named for the cell that is pointed at.
/** @import { Easel } from "./easel.js" */
/** @import { TileLevel } from "../types.js" */
import { objectAt } from "../games/objects.js";
import { make } from "../dom.js";
import { contextOf } from "./art.js";

const ROOM_TINTS = [
  [0, 114, 178],
  [230, 159, 0],
  [0, 158, 115],
  [204, 121, 167],
  [213, 94, 0],
  [86, 180, 233],
  [140, 100, 210],
];
const CORRIDOR_TINTS = [
  [90, 88, 110],
  [160, 158, 175],
  [40, 38, 55],
];
const OPACITY = 115;
const SMALLEST_LABELLED_CELL = 7;

/** @type {WeakMap<TileLevel, HTMLCanvasElement>} */
const tintings = new WeakMap();

/**
 * One pixel a cell. A region takes the next tint that none of its neighbours has.
 * @param {TileLevel} level
 */
function tintingOf({ rooms, room_of, width, height }) {
  /** @type {number[][]} */
  const tints = [];
  let roomsSoFar = 0;
  for (const { id, kind, neighbours } of rooms) {
    const [choices, first] = kind === "room" ? [ROOM_TINTS, roomsSoFar++] : [CORRIDOR_TINTS, 0];
    const inTurn = choices.map((_, index) => choices[(first + index) % choices.length]);
    tints[id] = inTurn.find((tint) => neighbours.every((other) => tints[other] !== tint)) ?? inTurn[0];
  }
  const image = new ImageData(width, height);
  room_of.flat().forEach((id, cell) => id >= 0 && image.data.set([...tints[id], OPACITY], 4 * cell));
  const canvas = make("canvas", { width, height });
  contextOf(canvas).putImageData(image, 0, 0);
  return canvas;
}

/**
 * @param {Easel} easel
 * @param {TileLevel} level
 * @param {boolean} numbered
 */
export function drawRegions(easel, level, numbered) {
  const { context, camera } = easel;
  const tinting = tintings.get(level) ?? tintingOf(level);
  tintings.set(level, tinting);
  context.save();
  context.imageSmoothingEnabled = false;
  context.drawImage(tinting, 0, 0);
  Object.assign(context, { strokeStyle: "#fff", lineWidth: 0.12 });
  for (const { at } of level.doorways) context.strokeRect(at[0] + 0.12, at[1] + 0.12, 0.76, 0.76);
  easel.drawContents();

  // Text is laid out in pixels, since browsers round the size of a font.
  context.scale(1 / camera.side, 1 / camera.side);
  Object.assign(context, {
    font: "600 12px system-ui, sans-serif",
    textAlign: "center",
    textBaseline: "middle",
    lineJoin: "round",
    lineWidth: 3.5,
    strokeStyle: "#1d1b26",
    fillStyle: "#fff",
  });
  for (const { id, kind, centre } of numbered && camera.side >= SMALLEST_LABELLED_CELL ? level.rooms : []) {
    if (kind !== "room") continue;
    const [x, y] = centre.map((at) => (at + 0.5) * camera.side);
    context.strokeText(String(id), x, y);
    context.fillText(String(id), x, y);
  }
  context.restore();
}

/**
 * How the object in a cell is placed, and what it stands on.
 * @param {TileLevel} level
 * @param {number[]} cell
 */
function describeStanding(level, [x, y]) {
  const object = objectAt(level, [x, y]);
  const [ground] = Object.entries(level.tiles).find(([, { symbol }]) => symbol === level.ground?.[y][x]) ?? [];
  const traits = [
    object?.size?.join(" × "),
    object?.facing && `facing ${object.facing}`,
    object?.group !== undefined && `group ${object.group}`,
    object && ground !== "floor" && `on ${ground}`,
  ].filter(Boolean);
  return traits.length > 0 ? [traits.join(", ")] : [];
}

/**
 * @param {Partial<TileLevel>} level
 * @param {number[]} cell
 * @returns {string[]} what is there, and in which region
 */
export function describeCell(level, [x, y]) {
  const { rows, tiles, rooms, room_of } = level;
  const [name, tile] = Object.entries(tiles ?? {}).find(([, { symbol }]) => symbol === rows?.[y]?.[x]) ?? [];
  const region = rooms?.[room_of?.[y]?.[x] ?? -1];
  const words = name ? [tile?.data === null ? name : `${name} ${JSON.stringify(tile?.data)}`] : [];
  if (level.ground) words.push(...describeStanding(/** @type {TileLevel} */ (level), [x, y]));
  if (!region) return words;
  const { kind, id, name: called, type, template, cells, depth, neighbours } = region;
  const traits = [
    type,
    template && `made from ${template}`,
    `${cells} cells`,
    `depth ${depth}`,
    neighbours.length === 1 && "a dead end",
  ];
  return [...words, `${kind} ${called ?? id}: ${traits.filter(Boolean).join(", ")}`];
}
