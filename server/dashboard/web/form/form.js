// The form for a generator's options, made from its JSON Schema.
/** @import { Request, Schema } from "../types.js" */
import { make, spaced } from "../dom.js";
import { dictionary } from "./dictionary.js";
import { choice, grid, grids, json, number, numbers, range, reference, text, texts } from "./inputs.js";
import { list } from "./list.js";
import { fields, membersIn, record } from "./record.js";
import { entrySchema, isGrid, isListOfRecords, isRange, typeOf } from "./schema.js";

/**
 * @typedef {object} Control
 * @property {HTMLElement} element
 * @property {() => any} read Gives undefined for "as the preset".
 * @property {(path: string, resolved?: any) => void} update Follows a change elsewhere in the form, or the daemon's answer.
 * @property {() => void} [clear]
 *
 * @typedef {Control & {name: string, schema: Schema}} Member
 * @typedef {{name: string, schema: Schema, value: any, usual: any, form: Form}} Spec `usual` is the preset's value
 * @typedef {{dictionary: string, from: string, to: string}} Renaming
 */

const HEADING_FIELDS = ["generator", "preset", "seed"];
const MOST_ITEMS_IN_VIEW = 16;

/** @param {Record<string, any>} object */
const withoutHeading = (object) =>
  Object.fromEntries(Object.entries(object).filter(([name]) => !HEADING_FIELDS.includes(name)));

/** @param {Schema} schema */
function controlFor(schema) {
  const type = typeOf(schema);
  if (schema.enum || type === "boolean") return choice;
  if (isRange(schema)) return range;
  if (schema.properties) return record;
  if (entrySchema(schema)) return dictionary;
  if (isGrid(schema)) return grid;
  if (isGrid(schema.items ?? {})) return grids;
  if (isListOfRecords(schema)) return list;
  if (type === "array") return typeOf(schema.items ?? {}) === "string" ? texts : numbers;
  if (type === "string") return schema["x-refers-to"] ? reference : text;
  return type ? number : json;
}

export class Form {
  /**
   * @param {HTMLElement} container
   * @param {(dictionary: string, name: string) => Node | null} iconOf
   */
  constructor(container, iconOf) {
    this.container = container;
    this.iconOf = iconOf;
    /** @type {Control | null} */
    this.root = null;
    /** @type {Map<string, () => string[]>} */
    this.dictionaries = new Map();
    /** @type {Renaming | null} while the controls follow one */
    this.renaming = null;
    container.addEventListener("input", () => this.update());
  }

  /**
   * @param {Spec} spec
   * @returns {Control}
   */
  control(spec) {
    return controlFor(spec.schema)(spec);
  }

  /**
   * What was open stays open.
   * @param {Schema} schema
   * @param {Request} usual the preset's options
   * @param {Request} request
   */
  show(schema, usual, request) {
    /** @param {HTMLDetailsElement} each */
    const pathOf = (each) => each.dataset.field ?? each.dataset.section;
    const wasOpen = new Set([...this.container.querySelectorAll("details")].filter(({ open }) => open).map(pathOf));
    this.dictionaries.clear();
    const root = membersIn(
      {
        name: "",
        schema: { properties: withoutHeading(schema.properties ?? {}) },
        value: withoutHeading(request),
        usual,
        form: this,
      },
      this.container,
    );
    this.root = root;

    const large = root.members.filter((member) =>
      [record, dictionary, grid, list].some((kind) => kind === controlFor(member.schema)),
    );
    const sections = large.map(({ name, schema: part, element }) => {
      element.querySelector(":scope > legend, :scope > label")?.classList.add("unseen");
      const items = element.querySelectorAll(":scope > .item, :scope > .entries > .entry").length;
      const open = items > 0 && items <= MOST_ITEMS_IN_VIEW;
      const section = make(
        "details",
        { open },
        make("summary", {}, spaced(name)),
        make("p", { className: "help" }, part.description ?? ""),
        element,
      );
      section.dataset.section = name;
      return section;
    });
    this.container.replaceChildren(fields(root.members.filter((member) => !large.includes(member))), ...sections);
    this.update();
    for (const each of this.container.querySelectorAll("details")) each.open ||= wasOpen.has(pathOf(each));
  }

  /** @returns {Request} the options that were given */
  read() {
    return this.root?.read() ?? {};
  }

  /** @param {Request} [resolved] */
  update(resolved) {
    this.root?.update("", resolved);
  }

  /** @param {string} name */
  namesIn(name) {
    return this.dictionaries.get(name)?.() ?? [];
  }

  /** @param {Renaming} renaming */
  rename(renaming) {
    this.renaming = renaming;
    this.update();
    this.renaming = null;
  }
}
