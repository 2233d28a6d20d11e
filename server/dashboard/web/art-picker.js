// Choosing one of the game folder's tilesets, and its Wang colour for each terrain. The browser remembers the choice.
/** @import { Generator, LevelDocument, Picture, Tileset } from "./types.js" */
import { call, problemOf, send } from "./api.js";
import { byId, make, tell } from "./dom.js";
import { artOfShapes, loadSheet } from "./stage/art.js";
import { TeamArt } from "./stage/team-art.js";

/** @param {string[]} names */
const optionsOf = (names) => names.map((name) => new Option(name, name));

/**
 * @param {HTMLSelectElement} select its first option is the blank one
 * @param {string} key
 * @param {() => void} onChange
 */
function remembering(select, key, onChange) {
  select.value = localStorage.getItem(key) ?? "";
  select.selectedIndex = Math.max(select.selectedIndex, 0);
  select.onchange = () => {
    localStorage.setItem(key, select.value);
    onChange();
  };
  return select;
}

export class ArtPicker {
  /** @param {(art: TeamArt | null) => void} onArt */
  constructor(onArt) {
    this.onArt = onArt;
    this.list = byId("tileset", HTMLSelectElement);
    /** @type {Tileset[]} */
    this.tilesets = [];
    /** @type {{generator: Generator, document: LevelDocument, picture: Picture} | null} */
    this.level = null;
    this.query = ""; // the parameters that the level in view is drawn with
    this.turn = 0; // rises with each choice, so that answers to earlier ones are dropped
  }

  /** @param {Tileset[]} tilesets */
  relist(tilesets) {
    this.tilesets = tilesets.filter(({ image }) => image); // a collection of images cannot be drawn with
    this.list.replaceChildren(new Option("Built-in art", ""), ...optionsOf(this.tilesets.map(({ name }) => name)));
    remembering(this.list, "tileset", () => this.show(this.level));
    this.show(this.level);
  }

  /** @param {ArtPicker["level"]} level null while there is none */
  show(level) {
    this.level = level;
    this.query = "";
    this.turn++;
    tell(byId("art-problem"), "");
    if (!level) return;

    const suits = level.picture.layers.length > 0 && level.generator.formats.includes("tiles");
    const tileset = suits ? this.tilesets.find(({ name }) => name === this.list.value) : undefined;
    const patches = Object.entries(level.document.level.tiles ?? {}).flatMap(([name, { patch }]) =>
      patch ? [name] : [],
    );
    const selects = new Map(
      ["wall", "floor", ...patches].map((terrain) => [
        terrain,
        make("select", {}, new Option("auto", ""), ...optionsOf(tileset?.colours ?? [])),
      ]),
    );
    this.list.hidden = !suits || this.tilesets.length === 0;
    byId("terrains").replaceChildren();
    if (!tileset) return this.onArt(null);
    for (const [terrain, select] of selects) {
      select.ariaLabel = `Colour for ${terrain}`;
      byId("terrains").append(
        make(
          "label",
          {},
          make("span", {}, terrain),
          remembering(select, `terrain ${tileset.name} ${terrain}`, () => this.draw(tileset, selects)),
        ),
      );
    }
    this.draw(tileset, selects);
  }

  /**
   * @param {Tileset} tileset
   * @param {Map<string, HTMLSelectElement>} selects by terrain
   */
  async draw(tileset, selects) {
    if (!this.level) return;
    const [turn, { generator, document, picture }] = [++this.turn, this.level];
    const colours = [...selects].flatMap(([terrain, { value }]) => (value ? [[`terrain.${terrain}`, value]] : []));
    const query = String(new URLSearchParams([["tileset", tileset.name], ...colours]));
    const outcome = await Promise.all([
      picture.tileset ? artOfShapes(picture.tileset) : loadSheet(generator),
      call("GET", `v1/levels/${document.id}?format=tmj&${query}`),
      send("GET", tileset.image.slice(1)).then(async (reply) => createImageBitmap(await reply.blob())),
    ]).then(([ownArt, map, image]) => new TeamArt(picture, ownArt ?? (() => {}), map, image), problemOf);
    if (turn !== this.turn) return;
    const isDrawn = outcome instanceof TeamArt;
    this.query = isDrawn ? query : "";
    tell(byId("art-problem"), isDrawn ? "" : outcome.detail);
    this.onArt(isDrawn ? outcome : null);
  }
}
