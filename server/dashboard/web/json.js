// JSON as a person would lay it out.
import { isObject } from "./form/schema.js";

const WIDTH = 100;

/**
 * @param {any} value
 * @param {(part: any, name: string) => string} write
 * @returns {string[]}
 */
function partsOf(value, write) {
  if (Array.isArray(value)) return value.map((item) => write(item, ""));
  return Object.entries(value).map(([name, member]) => write(member, `${JSON.stringify(name)}: `));
}

/**
 * @param {any} value
 * @returns {string}
 */
function oneLine(value) {
  if (!isObject(value) && !Array.isArray(value)) return JSON.stringify(value);
  const parts = partsOf(value, (part, name) => name + oneLine(part)).join(", ");
  return Array.isArray(value) ? `[${parts}]` : `{${parts}}`;
}

/**
 * @param {any} value
 * @param {string} indent
 * @param {number} room the columns that are left on its first line
 * @returns {string}
 */
function laidOut(value, indent, room) {
  const line = oneLine(value);
  const isGrid =
    Array.isArray(value) && value.length > 2 && value.every((row) => typeof row === "string" && row.includes("#"));
  if (!/^[[{]./.test(line) || line.length === 2 || (line.length <= room && !isGrid)) return line;
  const inner = `${indent}  `;
  const parts = partsOf(value, (part, name) => inner + name + laidOut(part, inner, WIDTH - inner.length - name.length));
  return `${line[0]}\n${parts.join(",\n")}\n${indent}${line.at(-1)}`;
}

/**
 * What fits on a line stays on one, but for the rows of a grid.
 * @param {object} object
 */
export const compactJson = (object) => laidOut(JSON.parse(JSON.stringify(object)), "", 0);
