// Makes a level in a page, with progress for a loading bar. The page's origin must be among the
// daemon's cors-origins. Players can read a key that is in a page, so in a released game your backend
// makes the two posts, and hands the page only the stream's URL.

/**
 * @param {string} url the daemon's
 * @param {object} request
 * @param {(progress: number) => void} onProgress from 0 to 1
 * @param {string} [key]
 * @returns {Promise<any>} the level document
 */
export async function makeLevel(url, request, onProgress, key) {
  /** @type {(path: string, body: object) => Promise<any>} */
  async function post(path, body) {
    const headers = new Headers(key ? { Authorization: `Bearer ${key}` } : {});
    const reply = await fetch(url + path, { method: "POST", headers, body: JSON.stringify(body) });
    const answer = await reply.json();
    if (!reply.ok) throw new Error(answer.detail);
    return answer;
  }

  const job = await post("/v1/jobs", request);
  const stream = await post("/v1/stream-tokens", { job: job.id });
  const events = new EventSource(url + stream.url);
  return new Promise((resolve, reject) => {
    events.addEventListener("generation", (event) => onProgress(JSON.parse(event.data).progress));
    events.addEventListener("succeeded", (event) => resolve(JSON.parse(event.data)));
    events.addEventListener("failed", (event) => reject(new Error(JSON.parse(event.data).error.detail)));
    events.addEventListener("cancelled", () => reject(new Error("The job was cancelled.")));
    // After a dropped connection it resumes by itself. It closes only if it is refused.
    events.onerror = () => events.readyState === EventSource.CLOSED && reject(new Error("The stream was refused."));
  }).finally(() => events.close());
}
