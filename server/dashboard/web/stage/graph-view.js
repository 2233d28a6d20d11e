// A graph of rooms, in SVG over the level.
/** @import { Link, TileLevel } from "../types.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Graph, Room } from "./graph.js" */
import { svg } from "../dom.js";
import { own } from "../form/schema.js";

const SMALLEST_LABELLED_CELL = 6;
const ROOM_RADIUS = 9;
const LOCK_SHARE = 0.6; // of the way along its link: a lock stands in the doorway of `to`
const PADLOCK = "M-4 -1h8v6h-8zM-2.4 -1v-1.8a2.4 2.4 0 0 1 4.8 0v1.8";

/** @type {(className: string, label: string, ...children: SVGElement[]) => SVGElement} */
const group = (className, label, ...children) =>
  svg("g", { class: className, "aria-label": label }, svg("title", {}, label), ...children);

/** @param {Room} room */
function roomElement({ name, type }) {
  const rings = [
    svg("circle", { class: "reach", r: 16 }),
    svg("circle", { class: "edge", r: ROOM_RADIUS }),
    svg("circle", { r: ROOM_RADIUS }),
  ];
  const caption = type && !name.startsWith(type) ? [svg("text", { class: "type", y: 35 }, type)] : [];
  return group(type ? "room typed" : "room", name, ...rings, svg("text", { y: 23 }, name), ...caption);
}

/**
 * @param {Link} link
 * @param {TileLevel["tiles"]} tiles
 */
function linkElement({ from, to, lock }, tiles) {
  const lines = [svg("line", { class: "reach" }), svg("line", { class: "edge" }), svg("line", {})];
  if (!lock) return group("link", `${from} to ${to}`, ...lines);
  const padlock = svg(
    "g",
    { class: "lock" },
    svg("circle", { r: 10, fill: own(tiles, lock)?.colour ?? "#888" }),
    svg("path", { d: PADLOCK }),
  );
  return group("link", `${from} to ${to}, locked by ${lock}`, ...lines, padlock);
}

export class GraphView {
  /** @param {Camera} camera */
  constructor(camera) {
    this.camera = camera;
    this.element = /** @type {SVGSVGElement} */ (document.querySelector("svg#graph"));
    /** @type {Map<Room | Link, SVGElement>} */
    this.parts = new Map();
    /** @type {Graph | null} */
    this.graph = null;
    this.band = this.element.appendChild(svg("line", { class: "band" })); // over the links, and under the rooms
  }

  /**
   * Rooms and links that the last graph had too stay in the page, and so keep the focus and any drag.
   * @param {Graph | null} graph
   * @param {TileLevel["tiles"]} tiles
   */
  show(graph, tiles = {}) {
    const wanted = new Set([...(graph?.links ?? []), ...(graph?.rooms ?? [])]);
    this.graph = graph;
    for (const [part, element] of this.parts) {
      if (!wanted.has(part) && this.parts.delete(part)) element.remove();
    }
    for (const part of wanted) {
      if (this.parts.has(part)) continue;
      const element = "at" in part ? roomElement(part) : linkElement(part, tiles);
      this.parts.set(part, this.element.insertBefore(element, "at" in part ? null : this.band));
    }
    this.place();
  }

  place() {
    const points = new Map(this.graph?.rooms.map(({ name, at }) => [name, this.camera.toView(at)]));
    const isCrowded = this.camera.side < SMALLEST_LABELLED_CELL;
    const radius = isCrowded ? ROOM_RADIUS / 2 : ROOM_RADIUS;
    this.element.classList.toggle("crowded", isCrowded);
    for (const [part, element] of this.parts) {
      if ("at" in part) {
        element.setAttribute("transform", `translate(${points.get(part.name)})`);
        continue;
      }
      const [from = [], to = []] = [points.get(part.from), points.get(part.to)];
      /** @param {number} share */
      const along = (share) => from.map((at, axis) => at + (to[axis] - at) * share);
      const gap = Math.min(radius / Math.hypot(to[0] - from[0], to[1] - from[1]), 0.5);
      for (const line of element.querySelectorAll("line")) stretch(line, along(gap), along(1 - gap));
      element.querySelector(".lock")?.setAttribute("transform", `translate(${along(LOCK_SHARE)})`);
    }
  }
}

/** @type {(line: SVGElement, from: number[], to: number[]) => void} */
export function stretch(line, [x1, y1], [x2, y2]) {
  for (const [name, value] of Object.entries({ x1, y1, x2, y2 })) line.setAttribute(name, String(value));
}
