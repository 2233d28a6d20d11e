// The level in view, what is laid over it, and the things to do with it: watch, paint, edit its graph and play.
/** @import { Fault, Frame, Generator, LevelDocument, Mode, Picture, Request } from "../types.js" */
/** @import { TeamArt } from "./team-art.js" */
import { byId } from "../dom.js";
import { GAMES } from "../games/index.js";
import { loadSheet } from "./art.js";
import { canPaint } from "./brushes.js";
import { Easel } from "./easel.js";
import { Faults } from "./faults.js";
import { listenForGestures } from "./gestures.js";
import { GraphEditor } from "./graph-editor.js";
import { GraphView } from "./graph-view.js";
import { Painting } from "./paint.js";
import { LETTER_ARROWS, listenToPad, Playing } from "./play.js";
import { describeCell, drawRegions } from "./regions.js";
import { Watching } from "./watch.js";

/**
 * @typedef {object} StageEvents
 * @property {() => void} onLeaveWatching
 * @property {(template: string[]) => void} onRegrow
 * @property {(options: Request) => void} onGraph
 * @property {(options: Request) => void} onLayOut
 * @property {(fault: Fault) => void} onFault
 * @property {(rows: string[]) => Promise<Fault[] | null>} judge Gives null if it cannot tell.
 */

const MODES = ["watch", "paint", "graph", "play"];
const ZOOM_STEP = 1.5;
/** @type {Record<string, number>} */
const ZOOM_KEYS = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, 0: 0 };

export class Stage {
  /**
   * @param {Generator} generator
   * @param {StageEvents} events
   */
  constructor(generator, events) {
    this.generator = generator;
    this.events = events;
    this.easel = new Easel(byId("canvas", HTMLCanvasElement), () => this.decorate());
    this.faults = new Faults(this.easel, events.onFault);
    this.graphView = new GraphView(this.easel.camera);
    /** @type {Frame | null} */
    this.frame = null;
    /** @type {TeamArt | null} */
    this.teamArt = null;
    this.watching = new Watching(this);
    /** @type {Record<string, (() => Mode) | null>} */
    this.modes = { watch: () => this.watching };
    /** @type {Mode} */
    this.mode = this.watching;
    this.modeName = "watch";
    this.resumesGraph = false;
    this.listen();
  }

  /** @param {"route" | "regions" | "graph"} overlay */
  shows(overlay) {
    return byId(`show-${overlay}`).ariaPressed === "true" && !byId(`show-${overlay}`).hidden;
  }

  listen() {
    for (const name of MODES) byId(`mode-${name}`).onclick = () => this.enter(name);
    for (const each of byId("overlays").querySelectorAll("button")) {
      each.onclick = () => {
        each.ariaPressed = String(each.ariaPressed !== "true");
        this.mode.refresh();
      };
    }
    for (const each of byId("zoom").querySelectorAll("button")) each.onclick = () => this.press(each.dataset.key ?? "");
    byId("undo").onclick = () => this.mode.history?.go(-1);
    byId("redo").onclick = () => this.mode.history?.go(1);
    listenToPad((key) => this.press(key));
    listenForGestures(
      this.easel,
      () => this.mode,
      (cell) => this.pointAt(cell),
    );
    addEventListener("keydown", (event) => this.onKey(event) && event.preventDefault());
  }

  /**
   * Returns whether the key was used. Left to itself, a browser would undo in the last field that was typed in.
   * @param {KeyboardEvent} event
   */
  onKey({ key, code, ctrlKey, metaKey, altKey, shiftKey, target }) {
    if (!(target instanceof Element) || target.matches("input, textarea") || byId("studio").hidden || altKey)
      return false;
    if (!ctrlKey && !metaKey)
      return (
        target.matches("#canvas, #graph *") && this.press((this.modeName === "play" && LETTER_ARROWS[code]) || key)
      );
    if (!this.mode.history || !["z", "y"].includes(key.toLowerCase())) return false;
    this.mode.history.go(key.toLowerCase() === "y" || shiftKey ? 1 : -1);
    return true;
  }

  /** @param {string} key */
  press(key) {
    if (!(key in ZOOM_KEYS)) return this.mode.press(key);
    this.easel.camera.zoomBy(ZOOM_KEYS[key]);
    this.easel.draw();
    return true;
  }

  /** @param {number[] | null} cell */
  pointAt(cell) {
    const { picture, level } = this.frame ?? {};
    const isWithin =
      cell && picture?.layers.length && cell.every((at, axis) => at >= 0 && at < this.easel.camera.size[axis]);
    byId("pointed").textContent =
      isWithin && ["watch", "paint"].includes(this.modeName)
        ? [`[${cell.join(", ")}]`, ...describeCell(level, cell)].join(" · ")
        : "";
  }

  /**
   * Gets ready for a new job. The last picture stays until that has one. A painting or an edited graph that went into
   * the request stays until a level is made of it, so that a failure loses no work.
   * @param {Generator} generator
   * @param {Request | null} request
   */
  async reset(generator, request) {
    if (generator.name !== this.generator.name) {
      this.frame = this.easel.sheet = this.modes.graph = this.modes.paint = null;
      this.easel.camera.zoom = 0;
    }
    this.generator = generator;
    this.resumesGraph = this.modeName === "graph";
    this.offer({
      play: null,
      paint: request?.template ? this.modes.paint : null,
      graph: request?.links ? this.modes.graph : null,
    });
    this.enter("watch");
    this.faults.show([]);
    const sheet = await loadSheet(generator);
    if (generator !== this.generator) return;
    this.easel.sheet = sheet;
    this.mode.refresh();
  }

  /** @param {Frame} frame */
  showFrame(frame) {
    this.frame = frame;
    byId("show-route").hidden = !frame.picture.shapes.some(
      ({ name, colour }) => name === "route" && !colour.endsWith("00"),
    );
    byId("show-regions").hidden = !frame.level.room_of;
    byId("show-graph").hidden = !frame.level.links;
    if (this.mode === this.watching) this.mode.refresh();
  }

  /** @param {TeamArt | null} art */
  useArt(art) {
    this.teamArt = art;
    this.mode.refresh();
  }

  /** @param {Picture | null} picture */
  show(picture) {
    this.easel.show(picture && (this.teamArt?.apply(picture) ?? picture));
  }

  /**
   * @param {LevelDocument} document
   * @param {Picture} picture its own
   */
  finish(document, picture) {
    const { generator } = this;
    const startGame = () => GAMES[generator.name](document, picture, picture.tileset ?? generator.tileset?.tiles ?? []);
    // Painting and graph edits outlast a look at another mode.
    const painting = canPaint(generator) ? new Painting(this, document, picture) : null;
    const editor = document.level.links ? new GraphEditor(this, document.level, picture) : null;
    this.offer({
      paint: painting && (() => painting),
      graph: editor && (() => editor),
      play: generator.name in GAMES ? () => new Playing(this.easel, startGame, (view) => this.show(view)) : null,
    });
    if (this.modeName !== "watch") this.enter(this.modeName);
    else if (this.resumesGraph && editor) this.enter("graph");
  }

  /** @param {Stage["modes"]} modes */
  offer(modes) {
    Object.assign(this.modes, modes);
    for (const name of MODES) byId(`mode-${name}`, HTMLButtonElement).disabled = !this.modes[name];
    byId("mode-graph").hidden = !this.generator.options.properties.links;
    byId("mode-paint").hidden = !byId("mode-graph").hidden && !canPaint(this.generator);
  }

  /** @param {string} name */
  enter(name) {
    const { canvas } = this.easel;
    if (name !== "watch") this.events.onLeaveWatching();
    this.mode.leave();
    this.mode = this.modes[name]?.() ?? this.watching;
    this.modeName = byId("studio").dataset.mode = name;
    for (const each of MODES) {
      byId(`mode-${each}`).ariaPressed = String(each === name);
      byId(`${each}-tools`).hidden = each !== name;
    }
    byId("hint").textContent = this.mode.help;
    canvas.role = name === "watch" ? "img" : "application";
    this.pointAt(null);
    this.showHistory();
    this.mode.enter();
    if (name !== "watch") canvas.focus({ preventScroll: true });
  }

  showHistory() {
    const { history } = this.mode;
    byId("history").hidden = !history;
    byId("undo", HTMLButtonElement).disabled = !history?.canGo(-1);
    byId("redo", HTMLButtonElement).disabled = !history?.canGo(1);
  }

  decorate() {
    const { frame, easel } = this;
    easel.canvas.classList.toggle("zoomed", easel.camera.isZoomed);
    if (frame?.level.room_of && this.shows("regions") && ["watch", "paint"].includes(this.modeName))
      drawRegions(easel, frame.level, !this.shows("graph"));
    this.mode.decorate?.();
    this.faults.draw();
  }

  /** @param {string} name */
  tileNamed(name) {
    return (this.easel.picture?.tileset ?? this.generator.tileset?.tiles ?? []).findIndex((tile) => tile.name === name);
  }

  /** @param {string} name */
  iconOf(name) {
    return this.tileNamed(name) < 0 ? null : this.easel.icon(this.tileNamed(name));
  }
}
