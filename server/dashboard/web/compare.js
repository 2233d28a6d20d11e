// One request under every algorithm, at equal evaluations.
/** @import { Frame, Generator, LevelDocument, Request } from "./types.js" */
/** @import { Series } from "./chart.js" */
import { ApiError, call, follow } from "./api.js";

/** @param {Generator} generator */
export const algorithmsOf = (generator) =>
  (generator.options.properties.search?.properties?.algorithm?.enum ?? []).filter((name) => name !== null);

/**
 * One run at a time, since a browser has few connections to a host.
 * @param {Generator} generator
 * @param {Request} request
 * @param {LevelDocument} document
 * @returns {AsyncGenerator<Series>}
 */
export async function* runRivals(generator, request, document) {
  for (const algorithm of algorithmsOf(generator)) {
    const search = { ...request.search, algorithm, generations: undefined, evaluations: document.search.evaluations };
    const job = await call("POST", "v1/jobs", { ...request, search });
    /** @type {number[][]} */
    const points = [];
    await new Promise((resolve, reject) => {
      follow(job.id, {
        generation: (/** @type {Frame} */ frame) => points.push([frame.evaluations, frame.best_fitness]),
        succeeded: resolve,
        failed: resolve,
        cancelled: resolve,
        lost: (problem) => reject(new ApiError(problem)),
      });
    });
    yield { name: `${algorithm} ${points.at(-1)?.[1].toFixed(3) ?? ""}`, points };
  }
}
