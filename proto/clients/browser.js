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
  let lastId = "";

  /** @type {(events: EventSource) => Promise<any>} the document, or null if the stream needs a new token */
  const follow = (events) =>
    new Promise((resolve, reject) => {
      let opened = false;
      events.onopen = () => (opened = true);
      events.addEventListener("generation", (event) => {
        lastId = event.lastEventId;
        onProgress(JSON.parse(event.data).progress);
      });
      events.addEventListener("succeeded", (event) => resolve(JSON.parse(event.data)));
      events.addEventListener("failed", (event) => reject(new Error(JSON.parse(event.data).error.detail)));
      events.addEventListener("cancelled", () => reject(new Error("The job was cancelled.")));
      // After a dropped connection it resumes by itself, and closes only if it is refused. If it had
      // been let in before, its token has expired meanwhile.
      events.onerror = () => {
        if (events.readyState !== EventSource.CLOSED) return;
        if (opened) resolve(null);
        else reject(new Error("The stream was refused."));
      };
    });

  for (;;) {
    const stream = await post("/v1/stream-tokens", { job: job.id });
    const events = new EventSource(`${url}${stream.url}&last_event_id=${lastId}`);
    const document = await follow(events).finally(() => events.close());
    if (document) return document;
  }
}
