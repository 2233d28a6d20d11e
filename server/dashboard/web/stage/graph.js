// A dungeon's graph of rooms and links. Each edit makes a new graph.
/** @import { Link, TileLevel } from "../types.js" */

/**
 * @typedef {{name: string, type: string | null, at: number[]}} Room `at` is where it is shown; the daemon decides where it goes
 * @typedef {{rooms: Room[], links: Link[]}} Graph
 */

/**
 * An early frame holds only some of the rooms.
 * @param {TileLevel} level
 * @returns {Graph}
 */
export function graphOf(level) {
  const rooms = level.rooms.flatMap(({ name, type = null, centre }) =>
    name ? [{ name, type, at: centre.map((at) => at + 0.5) }] : [],
  );
  const names = new Set(rooms.map(({ name }) => name));
  return { rooms, links: (level.links ?? []).filter(({ from, to }) => names.has(from) && names.has(to)) };
}

/**
 * The options of a request that give this graph.
 * @param {Graph} graph
 */
export function optionsFor({ rooms, links }) {
  const noteworthy = rooms.filter(({ name, type }) => type || !links.some((link) => touches(link, name)));
  return {
    mission: undefined,
    rooms: Object.fromEntries(noteworthy.map(({ name, type }) => [name, type ? { type } : {}])),
    links: links.map(({ from, to, lock }) => (lock ? { from, to, lock } : [from, to])),
  };
}

/** @type {(link: Link, name: string) => boolean} */
export const touches = ({ from, to }, name) => from === name || to === name;

/** @type {(graph: Graph, a: string, b: string) => Link | undefined} */
export const linkBetween = ({ links }, a, b) => links.find((link) => touches(link, a) && touches(link, b));

/** @type {(graph: Graph, from: string, to: string) => Graph} */
export const withLink = (graph, from, to) => ({ ...graph, links: [...graph.links, { from, to, lock: null }] });

/**
 * Adds a plain room, as the last, and links it to `neighbour`.
 * @type {(graph: Graph, neighbour: string, at: number[]) => Graph}
 */
export function withRoom(graph, neighbour, at) {
  let number = graph.rooms.length + 1;
  while (graph.rooms.some(({ name }) => name === `room${number}`)) number++;
  return withLink(
    { ...graph, rooms: [...graph.rooms, { name: `room${number}`, type: null, at }] },
    neighbour,
    `room${number}`,
  );
}

/** @type {(graph: Graph, old: Room, next: Room | null) => Graph} */
export function replacingRoom({ rooms, links }, old, next) {
  if (!next)
    return { rooms: rooms.filter((room) => room !== old), links: links.filter((link) => !touches(link, old.name)) };
  /** @param {string} name */
  const renamed = (name) => (name === old.name ? next.name : name);
  /** @param {Link} link */
  const relinked = (link) =>
    next.name !== old.name && touches(link, old.name)
      ? { ...link, from: renamed(link.from), to: renamed(link.to) }
      : link;
  return { rooms: rooms.map((room) => (room === old ? next : room)), links: links.map(relinked) };
}

/** @type {(graph: Graph, old: Link, next: Link | null) => Graph} */
export const replacingLink = (graph, old, next) => ({
  ...graph,
  links: graph.links.flatMap((link) => (link === old ? (next ?? []) : link)),
});
