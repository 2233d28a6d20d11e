// The form for a generator's options, made from its JSON Schema. A blank field keeps the preset's value.
/** @import { GridSchema, Problem, Request, Schema } from "./types.js" */
import { button, make, spaced } from "./dom.js";

/**
 * @typedef {{element: HTMLElement, read: () => any}} Control `read` gives undefined for "as the preset"
 * @typedef {{path: string, name: string, schema: GridSchema, value: any, usual: any}} Spec
 */

const HEADING_FIELDS = ["generator", "preset", "seed"];
const ITEM_FIELDS_IN_VIEW = 3;

/** @param {Schema} schema */
const typeOf = (schema) => [schema.type].flat()[0];

/** @param {Schema} schema */
const isScalar = (schema) => typeOf(schema) !== "object" && typeOf(schema) !== "array";

/** @param {any} value */
const shown = (value) => (value === null || value === undefined ? "" : String(value));

/**
 * @param {Spec} spec
 * @param {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} input
 * @param {(text: string) => any} parse
 * @returns {Control}
 */
function labelled({ path, name, schema }, input, parse, className = "") {
  input.id = `option-${path}`;
  const range = schema.maximum === undefined ? "" : ` From ${schema.minimum} to ${schema.maximum}.`;
  input.title = (schema.description ?? "") + range;
  const element = make("div", { className: `field ${className}` }, make("label", { htmlFor: input.id }, spaced(name)), input);
  element.dataset.field = path;
  return { element, read: () => (input.value.trim() ? parse(input.value.trim()) : undefined) };
}

/** @param {Spec} spec */
function choice(spec) {
  const names = (spec.schema.enum ?? ["true", "false"]).filter((name) => name !== null);
  const select = make("select", {}, new Option(shown(spec.usual) || "none", ""), ...names.map((name) => new Option(name)));
  select.value = shown(spec.value);
  const mark = () => select.classList.toggle("untouched", !select.value);
  select.addEventListener("change", mark);
  mark();
  return labelled(spec, select, (text) => (spec.schema.enum ? text : text === "true"));
}

/**
 * What is no number is sent as it is, for the daemon to say what is wrong with it.
 * @param {Spec} spec
 */
function number(spec) {
  const input = make("input", { value: shown(spec.value), placeholder: shown(spec.usual) || "none", inputMode: "decimal", autocomplete: "off" });
  return labelled(spec, input, (text) => (Number.isFinite(Number(text)) ? Number(text) : text));
}

/** @param {Spec} spec */
function grid(spec) {
  const rows = [spec.value ?? []].flat();
  const area = make("textarea", { value: rows.join("\n"), rows: Math.max(5, rows.length), spellcheck: false, placeholder: `Rows of ${spec.schema["x-tiles"]}` });
  return labelled(spec, area, (text) => text.split(/\s+/), "whole");
}

/**
 * Numbers and pairs of them, written as in JSON without the outer brackets.
 * @param {Spec} spec
 */
function numbers(spec) {
  /** @param {any} list */
  const written = (list) => (Array.isArray(list) ? JSON.stringify(list).slice(1, -1).replaceAll(",", ", ") : shown(list));
  const input = make("input", { value: written(spec.value), placeholder: written(spec.usual) || "none", autocomplete: "off" });
  /** @param {string} text */
  function parse(text) {
    try {
      return JSON.parse(`[${text}]`);
    } catch {
      return text;
    }
  }
  return labelled(spec, input, parse, spec.schema.items && isScalar(spec.schema.items) ? "" : "whole");
}

/**
 * @param {Spec} spec
 * @returns {(Control & {name: string, schema: Schema})[]}
 */
function members({ path, schema, value, usual }) {
  return Object.entries(schema.properties ?? {}).map(([name, member]) => ({
    name,
    schema: member,
    ...control({ path: path ? `${path}.${name}` : name, name, schema: member, value: value?.[name], usual: usual ? usual[name] : member.default }),
  }));
}

/** @param {(Control & {name: string})[]} controls */
function readMembers(controls) {
  const given = controls.map(({ name, read }) => [name, read()]).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

/** @param {Control[]} controls */
const fields = (controls) => make("div", { className: "fields" }, ...controls.map(({ element }) => element));

/**
 * @param {Spec} spec
 * @returns {Control}
 */
function record(spec) {
  const controls = members(spec);
  const element = make("fieldset", { className: "whole" }, make("legend", {}, spaced(spec.name)), fields(controls));
  element.dataset.field = spec.path;
  return { element, read: () => readMembers(controls) };
}

/**
 * An editor for a list of records or grids, such as a roster. It starts with the preset's items.
 * @param {Spec} spec
 * @returns {Control}
 */
function list({ path, name, schema, value, usual }) {
  const itemSchema = /** @type {Schema} */ (schema.items);
  const element = make("div", { className: "whole" });
  element.dataset.field = path;
  /** @type {(() => any)[]} */
  let readers = [];
  const readAll = () => readers.map((read) => read() ?? {});

  /** @type {(item: any, index: number) => HTMLElement} */
  function row(item, index) {
    const spec = { path: `${path}[${index}]`, name: `${index + 1}`, schema: itemSchema, value: item, usual: undefined };
    const controls = itemSchema.properties ? members(spec) : [{ name: "", ...control(spec) }];
    readers.push(itemSchema.properties ? () => readMembers(controls) : controls[0].read);
    const rest = controls.slice(ITEM_FIELDS_IN_VIEW);
    const more = rest.length > 0 ? [make("details", {}, make("summary", {}, "More"), fields(rest))] : [];
    const remove = button("Remove", () => show(readAll().filter((_, other) => other !== index), true), "quiet");
    remove.ariaLabel = `Remove item ${index + 1} of ${spaced(name)}`;
    const made = make("div", { className: "item" }, fields(controls.slice(0, ITEM_FIELDS_IN_VIEW)), ...more, remove);
    made.dataset.field = spec.path;
    return made;
  }

  /** @param {any[]} items */
  function show(items, keepFocus = false) {
    readers = [];
    const add = button("Add", () => show([...readAll(), undefined], true));
    add.ariaLabel = `Add to ${spaced(name)}`;
    element.replaceChildren(...items.map(row), add);
    if (keepFocus) add.focus();
  }

  show(usual ?? []);
  const untouched = JSON.stringify(readAll());
  if (Array.isArray(value)) show(value);
  return { element, read: () => (JSON.stringify(readAll()) === untouched ? undefined : readAll()) };
}

/** @param {GridSchema} schema */
const isList = (schema) => Boolean(schema.items?.properties ?? /** @type {GridSchema | undefined} */ (schema.items)?.["x-tiles"]);

/**
 * @param {Spec} spec
 * @returns {Control}
 */
function control(spec) {
  const { schema } = spec;
  if (schema.enum || typeOf(schema) === "boolean") return choice(spec);
  if (schema.properties) return record(spec);
  if (schema["x-tiles"]) return grid(spec);
  if (isList(schema)) return list(spec);
  return typeOf(schema) === "array" ? numbers(spec) : number(spec);
}

/**
 * Fills `container`, and returns a function that reads the options that were given.
 * @param {HTMLElement} container
 * @param {{properties: Record<string, Schema>}} schema
 * @param {Request} usual the preset's options
 * @param {Request} request
 * @returns {() => Request}
 */
export function buildForm(container, schema, usual, request) {
  const wasOpen = new Set([...container.querySelectorAll(":scope > details[open] > summary")].map((each) => each.textContent));
  const properties = Object.fromEntries(Object.entries(schema.properties).filter(([name]) => !HEADING_FIELDS.includes(name)));
  const controls = members({ path: "", name: "", schema: { type: "object", properties }, value: request, usual });
  /** @param {{schema: GridSchema}} each */
  const isLarge = (each) => Boolean(each.schema.properties ?? each.schema["x-tiles"]) || isList(each.schema);

  const sections = controls.filter(isLarge).map(({ name, schema: part, element }) => {
    element.querySelector(":scope > legend, :scope > label")?.classList.add("unseen");
    const open = wasOpen.has(spaced(name)) || (isList(part) && Boolean(usual[name]?.length));
    return make("details", { open }, make("summary", {}, spaced(name)), make("p", { className: "help" }, part.description ?? ""), element);
  });
  container.replaceChildren(fields(controls.filter((each) => !isLarge(each))), ...sections);
  return () => readMembers(controls) ?? {};
}

/** @param {HTMLElement} form */
export function clearErrors(form) {
  for (const each of form.querySelectorAll(".error")) each.remove();
  for (const each of form.querySelectorAll(".invalid")) each.classList.remove("invalid");
  for (const each of form.querySelectorAll("[aria-invalid]")) {
    each.removeAttribute("aria-invalid");
    each.removeAttribute("aria-errormessage");
  }
}

/**
 * Shows a problem at its field, or at the nearest one around that. Returns whether there is one.
 * @param {HTMLElement} form
 * @param {Problem} problem
 */
export function showError(form, { field = "", detail }) {
  const places = [...form.querySelectorAll("[data-field]")].filter((each) => each instanceof HTMLElement);
  const place = places.findLast(({ dataset }) => field === dataset.field || [".", "["].some((mark) => field.startsWith(dataset.field + mark)));
  if (!place) return false;
  place.classList.add("invalid");
  place.append(make("p", { id: "field-error", className: "error", role: "alert" }, detail));
  for (const input of place.querySelectorAll("input, select, textarea")) {
    input.setAttribute("aria-invalid", "true");
    input.setAttribute("aria-errormessage", "field-error");
  }
  for (let section = place.closest("details"); section; section = section.parentElement?.closest("details") ?? null) section.open = true;
  place.scrollIntoView({ block: "nearest" });
  return true;
}
