// What the JSON Schema of a generator's options says about a value.
/** @import { Schema } from "../types.js" */

/**
 * Names are a user's text, so "constructor" must not find what every object inherits.
 * @param {any} object
 * @param {string} name
 */
export const own = (object, name) => (isObject(object) && Object.hasOwn(object, name) ? object[name] : undefined);

/** @param {any} value */
export const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @param {any} value */
export const isGiven = (value) => value !== undefined && value !== null;

/**
 * Of a value that may take either of two shapes, the first is the one that output has.
 * @param {Schema} schema
 * @returns {Schema}
 */
export const longSchema = (schema) => ({ ...schema, ...schema.anyOf?.[0] });

/** @param {Schema} schema */
export const typeOf = (schema) => [schema.type].flat()[0];

/** @param {Schema} schema */
export const entrySchema = (schema) =>
  typeof schema.additionalProperties === "object" ? schema.additionalProperties : undefined;

/**
 * @param {Schema} schema
 * @returns {[string, Schema][]}
 */
export const membersOf = (schema) =>
  Object.entries(schema.properties ?? {}).map(([name, member]) => [name, longSchema(member)]);

/** @type {(schema: Schema, name: string) => Schema} */
const partSchema = (schema, name) => longSchema(entrySchema(schema) ?? own(schema.properties, name) ?? {});

/** @param {Schema} schema */
export const isRange = (schema) =>
  Object.keys(schema.properties ?? {}).join() === "min,max" && (schema.properties?.min.minimum ?? -1) >= 0;

/** @param {Schema} schema */
export const isGrid = (schema) => schema["x-tiles"] !== undefined;

/** @param {Schema} schema */
export const isListOfRecords = (schema) => Boolean(schema.items && longSchema(schema.items).properties);

/**
 * Whether any part of it defines or mentions names of the user's own.
 * @param {Schema} schema
 * @returns {boolean}
 */
export function hasNames(schema) {
  const parts = [...membersOf(schema).map(([, member]) => member), ...(schema.items ? [longSchema(schema.items)] : [])];
  return Boolean(entrySchema(schema) ?? schema["x-refers-to"]) || parts.some(hasNames);
}

/**
 * Spells out a value in its short shape: 4 for a range, a pair for a record, or one item for a list.
 * @param {Schema} schema
 * @param {any} value
 */
export function longValue({ anyOf, properties }, value) {
  if (!anyOf || !isGiven(value) || isObject(value)) return value;
  if (!properties) return [value].flat();
  const names = Object.keys(properties);
  return Object.fromEntries(
    Array.isArray(value) ? value.map((each, index) => [names[index], each]) : names.map((name) => [name, value]),
  );
}

/**
 * What the daemon makes of `given` on top of `usual`: objects change key by key, and all else is replaced.
 * @param {Schema} schema
 * @param {any} usual
 * @param {any} given
 * @returns {any}
 */
export function merged(schema, usual, given) {
  if (!isGiven(given) || !isGiven(usual) || typeOf(schema) !== "object") return given ?? usual;
  const [under, over] = [longValue(schema, usual), longValue(schema, given)];
  if (!isObject(over)) return given;
  const replaced = Object.keys(over).map((name) => partSchema(schema, name)["x-replaces"]);
  const names = new Set([...Object.keys(under).filter((name) => !replaced.includes(name)), ...Object.keys(over)]);
  return Object.fromEntries(
    [...names].map((name) => [name, merged(partSchema(schema, name), own(under, name), own(over, name))]),
  );
}

/**
 * The least that must be given on top of `usual` to make `value`, in its short shapes; undefined if that is nothing.
 * @param {Schema} schema
 * @param {any} usual
 * @param {any} value
 * @returns {any}
 */
export function difference(schema, usual, value) {
  const isEmpty = !isGiven(usual) && Array.isArray(value) && value.length === 0;
  if (
    !isGiven(value) ||
    isEmpty ||
    JSON.stringify(value) === JSON.stringify(usual === undefined ? schema.default : usual)
  )
    return undefined;
  if (Array.isArray(value) && isListOfRecords(schema))
    return value.map((item) => difference(longSchema(schema.items ?? {}), undefined, item) ?? item);
  if (Array.isArray(value) && schema.anyOf && !schema.properties && value.length === 1) return value[0];
  if (typeOf(schema) !== "object" || !isObject(value)) return value;
  if (schema.anyOf && isRange(schema) && isGiven(value.min) && value.min === value.max) return value.min;
  const parts = Object.entries(value).map(([name, part]) => {
    const given = difference(partSchema(schema, name), own(usual, name), part);
    return [name, given ?? (entrySchema(schema) && !own(usual, name) ? {} : undefined)];
  });
  return parts.some(([, part]) => part !== undefined)
    ? Object.fromEntries(parts.filter(([, part]) => part !== undefined))
    : undefined;
}
