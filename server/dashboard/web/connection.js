// Whether the daemon is there. The stream of all jobs tells: it breaks when the daemon stops, and has news every second.
import { follow, news, PATIENCE_MILLISECONDS } from "./api.js";
import { byId } from "./dom.js";

export class Connection {
  constructor() {
    /** @type {Record<string, (data: any) => void>} of the view that wants the stream's events too */
    this.handlers = {};
    this.onReturn = () => {};
    this.isLost = false;
    this.stop = () => {};
    this.watchdog = 0;
    news.addEventListener("reached", () => this.show(true));
    news.addEventListener("lost", () => this.show(false));
    news.addEventListener("key", () => this.open());
    document.addEventListener("visibilitychange", () => this.open());
    this.open();
  }

  /** A browser has few connections to a host, so a hidden tab holds none. */
  open() {
    this.stop();
    clearTimeout(this.watchdog);
    if (document.hidden) return;
    /** @param {string} name */
    const handler = (name) => (/** @type {unknown} */ data) => {
      clearTimeout(this.watchdog);
      if (name !== "lost") {
        this.show(true);
        this.watchdog = setTimeout(() => (this.show(false), this.open()), PATIENCE_MILLISECONDS);
      }
      this.handlers[name]?.(data);
    };
    this.stop = follow(
      null,
      Object.fromEntries(["open", "reset", "job", "stats", "lost"].map((name) => [name, handler(name)])),
    );
  }

  /** @param {boolean} connected */
  show(connected) {
    const [status, text, returned] = [
      byId("connection"),
      connected ? "Connected" : "Reconnecting",
      connected && this.isLost,
    ];
    this.isLost = !connected;
    if (status.textContent !== text) status.textContent = text;
    status.classList.toggle("lost", !connected);
    if (returned) this.onReturn();
  }
}
