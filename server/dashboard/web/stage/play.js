// Playing the level in view, by keys, swipes or the buttons on screen, with a camera that follows the player.
/** @import { Game, Mode, Picture } from "../types.js" */
/** @import { Easel } from "./easel.js" */
import { byId, tell } from "../dom.js";

const SMALLEST_CELL = 32;
const ROAMING_SHARE = 0.3; // of the view, within which the player moves and the camera does not
const [FIRST_REPEAT_MILLISECONDS, REPEAT_MILLISECONDS] = [300, 110];
/** @type {Record<string, string>} by KeyboardEvent.code, so on any layout */
export const LETTER_ARROWS = { KeyW: "ArrowUp", KeyA: "ArrowLeft", KeyS: "ArrowDown", KeyD: "ArrowRight" };

/**
 * An arrow acts when it is touched, and again and again while it is held.
 * @param {(key: string) => void} press
 */
export function listenToPad(press) {
  let timer = 0;
  for (const each of byId("play-tools").querySelectorAll("button")) {
    const key = each.dataset.key ?? "";
    /** @param {number} delay */
    const repeat = (delay) => {
      press(key);
      if (key.startsWith("Arrow")) timer = setTimeout(repeat, delay, REPEAT_MILLISECONDS);
    };
    each.onpointerdown = () => (clearTimeout(timer), repeat(FIRST_REPEAT_MILLISECONDS));
    each.onpointerup = each.onpointerleave = each.onpointercancel = () => clearTimeout(timer);
    each.onmousedown = each.oncontextmenu = (event) => event.preventDefault(); // the level keeps the focus
    each.onkeydown = (event) => [" ", "Enter"].includes(event.key) && (event.preventDefault(), press(key));
  }
}

/** @implements {Mode} */
export class Playing {
  /**
   * @param {Easel} easel
   * @param {() => Game} startGame
   * @param {(picture: Picture) => void} show
   */
  constructor(easel, startGame, show) {
    this.easel = easel;
    this.startGame = startGame;
    this.show = show;
    this.game = startGame();
    this.help = this.game.help;
    this.zoomBefore = easel.camera.zoom;
  }

  enter() {
    tell(byId("action"), this.game.action ?? "");
    const { camera } = this.easel;
    camera.zoom = Math.max(camera.zoom, SMALLEST_CELL);
    camera.centre = this.game.view().picture.objects.at(-1)?.slice(1, 3) ?? camera.centre;
    this.refresh();
  }

  leave() {
    this.easel.camera.zoom = this.zoomBefore;
  }

  /** @param {string} key */
  press(key) {
    const restarts = key.toLowerCase() === "r";
    if (restarts) this.game = this.startGame();
    else if (!this.game.press(key)) return false;
    this.refresh();
    return true;
  }

  /** @param {string} key */
  swipe(key) {
    this.press(key);
  }

  refresh() {
    const { picture, status, over } = this.game.view();
    this.show(picture);
    this.easel.follow(picture.objects.at(-1)?.slice(1, 3) ?? [0, 0], ROAMING_SHARE);
    byId("play-status").textContent = over ? `${status} Press R to go again.` : status;
    byId("play-status").classList.toggle("over", over);
  }
}
