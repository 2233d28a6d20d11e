// The level in view, and the three things to do with it: watch, paint and play.
/** @import { Game, Generator, LevelDocument, Picture } from "./types.js" */
import { byId } from "./dom.js";
import { GAMES } from "./games/index.js";
import { canPaint, Painting } from "./paint.js";
import { Easel, loadSheet } from "./picture.js";

const MODES = ["watch", "paint", "play"];

export class Stage {
  /**
   * @param {Generator} generator
   * @param {{onLeaveWatching: () => void, onRegrow: (template: string[]) => void}} events
   */
  constructor(generator, { onLeaveWatching, onRegrow }) {
    const canvas = byId("canvas", HTMLCanvasElement);
    this.easel = new Easel(canvas);
    this.generator = generator;
    /** @type {Picture | null} */
    this.picture = null;
    /** @type {LevelDocument | null} */
    this.document = null;
    /** @type {Painting | null} */
    this.painting = null;
    /** @type {Game | null} */
    this.game = null;

    for (const mode of MODES) {
      byId(`mode-${mode}`).onclick = () => {
        if (mode !== "watch") onLeaveWatching();
        this.enter(mode);
      };
    }
    byId("regrow-erased").onclick = () => this.painting && onRegrow(this.painting.template(true));
    byId("regrow-rest").onclick = () => this.painting && onRegrow(this.painting.template(false));
    for (const each of byId("pad").querySelectorAll("button")) each.onclick = () => this.press(each.dataset.key ?? "");
    canvas.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event.key)) event.preventDefault();
    };
    canvas.onpointerdown = canvas.onpointermove = (event) => {
      if (event.buttons === 1) this.painting?.drag(this.easel.cellAt(event), event.type === "pointerdown");
    };
  }

  /** @param {Generator} generator */
  async reset(generator) {
    if (generator !== this.generator) this.picture = this.easel.sheet = null;
    this.generator = generator;
    this.finish(null);
    this.enter("watch");
    const sheet = await loadSheet(generator);
    if (generator !== this.generator) return;
    this.easel.sheet = sheet;
    this.easel.redraw();
  }

  /** @param {Picture} picture */
  show(picture) {
    this.picture = picture;
    if (!this.painting && !this.game) this.easel.show(picture);
  }

  /** @param {LevelDocument | null} document */
  finish(document) {
    this.document = document;
    byId("mode-paint", HTMLButtonElement).disabled = !document || !canPaint(this.generator);
    byId("mode-play", HTMLButtonElement).disabled = !document || !(this.generator.name in GAMES);
  }

  /** @param {string} mode */
  enter(mode) {
    const { document, picture, generator, easel } = this;
    for (const each of MODES) {
      byId(`mode-${each}`).ariaPressed = String(each === mode);
      byId(`${each}-tools`).hidden = each !== mode;
    }
    const ready = document && picture;
    this.painting = ready && mode === "paint" ? new Painting(easel, generator, document.level.rows, picture) : null;
    this.game = ready && mode === "play" ? GAMES[generator.name](document, picture, generator.tileset?.tiles ?? []) : null;
    byId("hint").textContent = (this.painting ?? this.game)?.help ?? "Drag the slider to see each generation's best level.";
    easel.canvas.classList.toggle("painting", mode === "paint");
    easel.canvas.role = mode === "watch" ? "img" : "application";
    if (mode === "watch") easel.show(picture);
    else easel.canvas.focus();
    this.showGame();
  }

  /** @param {string} key */
  press(key) {
    if (this.game && key.toLowerCase() === "r") {
      this.enter("play");
      return true;
    }
    const used = (this.painting ?? this.game)?.press(key) ?? false;
    this.showGame();
    return used;
  }

  showGame() {
    if (!this.game) return;
    const { picture, status, over } = this.game.view();
    this.easel.show(picture);
    byId("play-status").textContent = over ? `${status} Press R to go again.` : status;
  }
}
