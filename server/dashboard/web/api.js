// Talking to the daemon: keys, problems, and streams that mend themselves.
/** @import { Problem } from "./types.js" */
import { byId } from "./dom.js";

const RETRY_MILLISECONDS = 1000;
export const PATIENCE_MILLISECONDS = 5000;

/** Tells of `key`, when another is entered, and of `reached` and `lost`, as each try at the daemon ends. */
export const news = new EventTarget();

export class ApiError extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/**
 * @param {unknown} error
 * @returns {Problem}
 */
export function problemOf(error) {
  if (error instanceof ApiError) return error.problem;
  throw error;
}

/** @param {Problem} problem */
export const isPassing = (problem) => problem.status === 0 || problem.status === 429 || problem.status >= 500;

export const pause = () => new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));

/** The key lasts as long as the tab, and never goes in a URL. */
export const currentKey = () => sessionStorage.getItem("key");

/** @type {Promise<void> | null} */
let asking = null;

/** @param {string} reason */
export function askForKey(reason) {
  asking ??= new Promise((resolve) => {
    const dialog = byId("key-dialog", HTMLDialogElement);
    const input = byId("key", HTMLInputElement);
    byId("key-reason").textContent = reason;
    dialog.onclose = () => {
      const isEntered = input.value && input.checkValidity();
      if (isEntered) sessionStorage.setItem("key", input.value.trim());
      input.value = "";
      byId("change-key").hidden = !currentKey();
      asking = null;
      resolve();
      if (isEntered) news.dispatchEvent(new Event("key"));
    };
    dialog.showModal();
  });
  return asking;
}

/**
 * Paths are relative, so that a proxy can mount the daemon anywhere.
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 * @param {number} [patience] the milliseconds after which the daemon counts as unreachable
 * @returns {Promise<Response>}
 */
export async function send(method, path, body, patience) {
  const key = currentKey();
  const headers = new Headers(key ? { Authorization: `Bearer ${key}` } : {});
  const reply = await fetch(path, {
    method,
    headers,
    body: JSON.stringify(body),
    signal: patience ? AbortSignal.timeout(patience) : null,
  }).catch(() => null);
  // A proxy answers for a daemon that is down, but not with a problem document.
  const isReached =
    reply !== null && (reply.status < 502 || Boolean(reply.headers.get("Content-Type")?.includes("problem+json")));
  news.dispatchEvent(new Event(isReached ? "reached" : "lost"));
  if (!reply || !isReached) throw new ApiError({ status: 0, detail: "The daemon cannot be reached." });
  if (reply.ok) return reply;
  if (reply.status === 401) {
    if (key === currentKey()) await askForKey(key ? "That key was not accepted." : "It is kept in this tab only.");
    return send(method, path, body, patience);
  }
  throw new ApiError(await reply.json().catch(() => ({ status: reply.status, detail: reply.statusText })));
}

/** @type {(...request: Parameters<typeof send>) => Promise<any>} */
export const call = async (...request) => (await send(...request)).json();

/**
 * Follows a job's stream, or with no `job` that of all jobs, until the returned function is called or
 * the job ends. EventSource would give up on an error or an expired token, so this reopens it itself.
 * @param {string | null} job
 * @param {Record<string, (data: any) => void>} handlers by event; `open` and `lost` too
 */
export function follow(job, handlers) {
  /** @type {EventSource | undefined} */
  let source;
  let lastId = "";
  let stopped = false;

  function stop() {
    stopped = true;
    source?.close();
  }

  /** @param {MessageEvent} event */
  function onEvent(event) {
    lastId = event.lastEventId;
    if (["succeeded", "failed", "cancelled"].includes(event.type)) stop();
    handlers[event.type]?.(JSON.parse(event.data));
  }

  async function open() {
    const { url } = await call("POST", "v1/stream-tokens", { job }, PATIENCE_MILLISECONDS);
    if (stopped) return;
    source = new EventSource(`${url.slice(1)}&last_event_id=${lastId}${job ? "&pictures=true" : ""}`);
    for (const name of ["generation", "succeeded", "failed", "cancelled", "job", "stats", "reset"]) {
      source.addEventListener(name, onEvent);
    }
    source.onopen = () => handlers.open?.(null);
    await new Promise((resolve) => source?.addEventListener("error", resolve));
    source.close();
    if (job) await call("GET", `v1/jobs/${job}`); // an EventSource cannot tell that the job is gone
  }

  (async () => {
    while (!stopped) {
      const problem = await open().then(() => null, problemOf);
      if (problem && !isPassing(problem) && !stopped) {
        stop();
        handlers.lost?.(problem);
      }
      await pause();
    }
  })();
  return stop;
}
