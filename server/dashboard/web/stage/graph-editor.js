// Editing a dungeon's graph over its level. Every edit goes into the request at once.
/** @import { Link, Mode, Picture, TileLevel } from "../types.js" */
/** @import { Graph, Room } from "./graph.js" */
/** @import { Stage } from "./stage.js" */
import { byId } from "../dom.js";
import { pointIn } from "./gestures.js";
import { graphOf, linkBetween, optionsFor, replacingLink, replacingRoom, withLink, withRoom } from "./graph.js";
import { stretch } from "./graph-view.js";
import { History } from "./history.js";

const SNAP_PIXELS = 22;
const NEW_ROOM_PIXELS = 64;
const PLACES_AROUND = 12;

/** @type {(a: number[], b: number[]) => number} */
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @implements {Mode} */
export class GraphEditor {
  /**
   * @param {Stage} stage
   * @param {TileLevel} level
   * @param {Picture} picture it stays as the backdrop until an edited graph has been laid out
   */
  constructor(stage, level, picture) {
    this.stage = stage;
    this.view = stage.graphView;
    this.tiles = level.tiles;
    this.picture = picture;
    this.help =
      "Drag from a room to another to link them, or to an empty place for a new room. Pick a room or a link to change it.";
    this.history = new History(graphOf(level), () => {
      stage.events.onGraph(optionsFor(this.graph));
      this.select(this.chosen);
    });
    /** @type {Room | Link | null} */
    this.chosen = null;
  }

  get graph() {
    return this.history.current;
  }

  get room() {
    return this.chosen && "at" in this.chosen ? this.chosen : null;
  }

  get link() {
    return this.chosen && "from" in this.chosen ? this.chosen : null;
  }

  enter() {
    const [name, type] = ["room-name", "room-type"].map((id) => byId(id, HTMLInputElement));
    const [other, lock] = ["link-to", "link-lock"].map((id) => byId(id, HTMLSelectElement));
    name.onchange = () => {
      const isFree = name.value.trim() && !this.graph.rooms.some((room) => room.name === name.value.trim());
      if (isFree) this.changeRoom({ name: name.value.trim() });
      else this.showChosen();
    };
    type.onchange = () => this.changeRoom({ type: type.value.trim() || null });
    other.onchange = () =>
      this.room &&
      this.connect(
        this.room,
        this.graph.rooms.find((room) => room.name === other.value),
      );
    lock.onchange = () => this.changeLink({ lock: lock.value || null });
    byId("add-room").onclick = () => this.room && this.addRoom(this.room, this.freePlaceBy(this.room));
    byId("turn-link").onclick = () => this.link && this.changeLink({ from: this.link.to, to: this.link.from });
    byId("remove-part").onclick = () => this.remove();
    byId("lay-out").onclick = () => this.stage.events.onLayOut(optionsFor(this.graph));
    this.refresh();
    this.select(null);
  }

  leave() {
    this.view.show(null);
  }

  refresh() {
    this.stage.show({ ...this.picture, shapes: [] });
  }

  decorate() {
    const { context } = this.stage.easel;
    context.fillStyle = "#1d1b2666";
    context.fillRect(0, 0, this.picture.width, this.picture.height);
    this.view.show(this.graph, this.tiles);
  }

  /** @param {string} key */
  press(key) {
    if (key === "Delete" || key === "Backspace") this.remove();
    else if (key === "Escape") this.select(null);
    else return false;
    return true;
  }

  /**
   * @param {Graph} graph
   * @param {Room | Link | null} chosen
   */
  edit(graph, chosen) {
    this.chosen = chosen;
    this.history.push(graph);
  }

  /** @param {Partial<Room>} change */
  changeRoom(change) {
    const next = this.room && { ...this.room, ...change };
    if (this.room) this.edit(replacingRoom(this.graph, this.room, next), next);
  }

  /** @param {Partial<Link>} change */
  changeLink(change) {
    const next = this.link && { ...this.link, ...change };
    if (this.link) this.edit(replacingLink(this.graph, this.link, next), next);
  }

  remove() {
    if (this.room) this.edit(replacingRoom(this.graph, this.room, null), null);
    else if (this.link) this.edit(replacingLink(this.graph, this.link, null), null);
    this.stage.easel.canvas.focus({ preventScroll: true });
  }

  /**
   * @param {Room} from
   * @param {Room} [to]
   */
  connect(from, to) {
    if (!to || to === from) return;
    const known = linkBetween(this.graph, from.name, to.name);
    if (known) return this.select(known);
    const graph = withLink(this.graph, from.name, to.name);
    this.edit(graph, graph.links[graph.links.length - 1]);
  }

  /**
   * @param {Room} neighbour
   * @param {number[]} at
   */
  addRoom(neighbour, at) {
    const graph = withRoom(this.graph, neighbour.name, at);
    this.edit(graph, graph.rooms[graph.rooms.length - 1]);
  }

  /**
   * Of the places in view around a room, the farthest from any other.
   * @param {Room} room
   */
  freePlaceBy({ at }) {
    const { camera } = this.view;
    const angles = Array.from({ length: PLACES_AROUND }, (_, index) => (2 * Math.PI * index) / PLACES_AROUND);
    const places = angles.map((angle) =>
      [Math.cos(angle), Math.sin(angle)].map((share, axis) => at[axis] + (share * NEW_ROOM_PIXELS) / camera.side),
    );
    /** @param {number[]} place */
    const clearance = (place) =>
      Math.min(
        ...place,
        ...camera.size.map((side, axis) => side - place[axis]),
        ...this.graph.rooms.map((room) => distance(room.at, place)),
      );
    return places.reduce((a, b) => (clearance(b) > clearance(a) ? b : a));
  }

  /** @param {Room | Link | null} part */
  select(part) {
    this.view.show(this.graph, this.tiles);
    this.chosen = part && this.view.parts.has(part) ? part : null;
    for (const [each, element] of this.view.parts) {
      Object.assign(element, { role: "button", tabIndex: 0, ariaPressed: String(each === this.chosen) });
      element.onfocus = () => this.select(each);
      element.onpointerdown = (event) => "at" in each && this.dragFrom(each, element, event);
    }
    this.showChosen();
    this.stage.showHistory();
  }

  /**
   * @param {Room} room
   * @param {SVGElement} element
   * @param {PointerEvent} press
   */
  dragFrom(room, element, press) {
    const { band, camera } = this.view;
    /** @param {PointerEvent} event */
    const targetOf = (event) => {
      const point = pointIn(this.stage.easel.canvas, event);
      const near = this.graph.rooms.find(({ at }) => distance(camera.toView(at), point) < SNAP_PIXELS);
      return { near, point: near ? camera.toView(near.at) : point };
    };
    element.setPointerCapture(press.pointerId);
    element.onpointermove = (event) => stretch(band, camera.toView(room.at), targetOf(event).point);
    element.onpointerup = element.onpointercancel = (event) => {
      element.onpointermove = element.onpointerup = element.onpointercancel = null;
      stretch(band, [0, 0], [0, 0]);
      if (event.type !== "pointerup") return;
      const { near, point } = targetOf(event);
      if (near) this.connect(room, near);
      else if (point.every((at, axis) => at >= 0 && at <= camera.view[axis]))
        this.addRoom(room, camera.toPicture(point));
    };
  }

  showChosen() {
    const { room, link, graph } = this;
    byId("room-tools").hidden = !room;
    byId("link-tools").hidden = !link;
    byId("remove-part").hidden = !this.chosen;
    byId("graph-size").hidden = Boolean(this.chosen);
    byId("graph-size").textContent = `${graph.rooms.length} rooms, ${graph.links.length} links`;
    /** @type {(names: string[]) => HTMLOptionElement[]} */
    const options = (names) => names.map((name) => new Option(name, name));
    if (room) {
      const strangers = graph.rooms.filter((other) => other !== room && !linkBetween(graph, room.name, other.name));
      byId("room-name", HTMLInputElement).value = room.name;
      byId("room-type", HTMLInputElement).value = room.type ?? "";
      byId("room-types").replaceChildren(
        ...options([...new Set(this.history.states.flatMap(({ rooms }) => rooms.flatMap(({ type }) => type ?? [])))]),
      );
      byId("link-to").replaceChildren(new Option("Link to…", ""), ...options(strangers.map(({ name }) => name)));
    } else if (link) {
      byId("link-name").textContent = `${link.from} → ${link.to}`;
      byId("link-lock").replaceChildren(
        new Option("no lock", ""),
        ...options(Object.keys(this.tiles).filter((name) => this.tiles[name].opened_by)),
      );
      byId("link-lock", HTMLSelectElement).value = link.lock ?? "";
    }
  }
}
