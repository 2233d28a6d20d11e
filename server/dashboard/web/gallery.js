// The same request under other seeds.
/** @import { LevelDocument, Request } from "./types.js" */
import { call, problemOf, send } from "./api.js";
import { byId, make } from "./dom.js";

const PAGE = 12;

export class Gallery {
  /** @param {(request: Request) => void} onPick */
  constructor(onPick) {
    this.onPick = onPick;
    this.grid = byId("gallery");
    /** @type {Request | null} without a seed */
    this.request = null;
    byId("more").onclick = () => this.addPage();
  }

  /**
   * @param {Request} seeded
   * @param {boolean} quick whether a page is cheap enough to make unasked
   */
  show(seeded, quick) {
    const request = { ...seeded, seed: undefined };
    if (JSON.stringify(request) === JSON.stringify(this.request)) return;
    this.request = request;
    for (const image of this.grid.querySelectorAll("img")) URL.revokeObjectURL(image.src);
    this.grid.replaceChildren();
    byId("gallery-note").textContent = quick ? "" : "These levels take a while, so they are made only when you ask.";
    if (quick) this.addPage();
  }

  /**
   * @param {Request} request
   * @param {LevelDocument} level
   */
  async thumbnail(request, { id, seed }) {
    const picture = await (await send("GET", `v1/levels/${id}?format=png`)).blob();
    const image = make("img", { src: URL.createObjectURL(picture), alt: `Seed ${seed}` });
    return make("button", { type: "button", title: seed, onclick: () => this.onPick({ ...request, seed }) }, image);
  }

  async addPage() {
    const { request } = this;
    if (!request) return;
    let note = "";
    try {
      const { levels } = await call("POST", "v1/batches", { request, count: PAGE });
      const thumbnails = await Promise.all(
        levels.map((/** @type {LevelDocument} */ level) => this.thumbnail(request, level)),
      );
      if (request === this.request) this.grid.append(...thumbnails);
    } catch (error) {
      note = problemOf(error).detail;
    }
    if (request === this.request) byId("gallery-note").textContent = note;
  }
}
