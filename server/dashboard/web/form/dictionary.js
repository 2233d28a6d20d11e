// Records under names of the user's own, such as tiles. A request changes its preset's name by name, so a preset's
// entry cannot be renamed or deleted, but only taken away by a count of 0.
/** @import { Schema } from "../types.js" */
/** @import { Control, Member, Spec } from "./form.js" */
import { button, make, spaced } from "../dom.js";
import { labelled, rangeText } from "./inputs.js";
import { fields, membersIn } from "./record.js";
import { entrySchema, isGiven, isObject, isRange, longSchema, membersOf, merged, own } from "./schema.js";

/** @typedef {Control & {name: string, isPresets: boolean}} Entry */

const LASTING_TILES = ["wall", "floor"];
/** Most tiles use none of these, so they are folded away until one does. */
const FORM_FIELDS = ["size", "shapes", "turn", "mirror", "faces", "group", "image_of", "fill", "path", "bridge"];

/**
 * An entry in a few words.
 * @param {Schema} schema
 * @param {any} entry
 */
function outline(schema, entry) {
  const words = membersOf(schema).map(([name, member]) => {
    const value = own(entry, name);
    if (!isGiven(value) || value === member.default) return "";
    if (isRange(member)) return name === "count" ? `×${rangeText(value)}` : `${spaced(name)} ${rangeText(value)}`;
    if (member["x-refers-to"]) return `${spaced(name)} ${value}`;
    if (name === "size" && member.items) return [value].flat().join(" × ");
    if (name === "path") return name;
    if (member.items)
      return value.length > 0 ? `${value.length} ${value.length === 1 ? name.replace(/s$/, "") : name}` : "";
    if (member.type?.includes("boolean")) return value ? spaced(name) : `no ${spaced(name)}`;
    return member.enum || name === "type" ? String(value) : "";
  });
  return words.filter(Boolean).join(" · ");
}

/**
 * @param {Member[]} members
 * @param {any} entry as the request and its preset make it
 */
function foldOf(members, entry) {
  const open = members.some(({ name }) => isGiven(own(entry, name)));
  return make("details", { className: "fold", open }, make("summary", {}, "Shape, group or path"), fields(members));
}

/** @param {any} entry */
const isTakenAway = (entry) => own(entry, "count") === 0 || own(own(entry, "count"), "max") === 0;

class Dictionary {
  /** @param {Spec} spec */
  constructor({ name, schema, value, usual, form }) {
    this.name = name;
    this.schema = longSchema(entrySchema(schema) ?? {});
    this.usual = usual;
    this.form = form;
    this.rows = make("div", { className: "entries" });
    this.element = make("fieldset", { className: "whole" }, make("legend", {}, spaced(name)), this.rows, this.adder());
    const names = new Set([usual, value].flatMap((each) => (isObject(each) ? Object.keys(each) : [])));
    this.entries = [...names].map((each) => this.entry(each, own(value, each)));
    this.rows.append(...this.entries.map(({ element }) => element));
  }

  adder() {
    const input = make("input", {
      placeholder: "a new name",
      ariaLabel: `New name in ${spaced(this.name)}`,
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: false,
    });
    const add = button("Add", () => {
      const name = input.value.trim();
      if (!name) return input.focus();
      input.value = "";
      const entry = this.entries.find((each) => each.name === name) ?? this.entry(name, {});
      if (!this.entries.includes(entry)) {
        this.entries.push(entry);
        this.rows.append(entry.element);
      }
      entry.element.toggleAttribute("open", true);
      entry.element.querySelector("summary")?.focus();
      this.form.update();
    });
    add.ariaLabel = `Add to ${spaced(this.name)}`;
    input.onkeydown = (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      add.click();
    };
    return make("div", { className: "adder" }, input, add);
  }

  /**
   * @param {Entry} old
   * @param {Entry | null} next
   */
  replace(old, next) {
    this.entries = this.entries.flatMap((each) => (each === old ? (next ?? []) : each));
    old.element.replaceWith(next?.element ?? "");
    (
      next?.element.querySelector("summary") ??
      /** @type {HTMLElement} */ (this.element.querySelector(":scope > .adder input"))
    ).focus();
    this.form.update();
  }

  /** @param {Entry} entry */
  renamer(entry) {
    const input = make("input", { value: entry.name, autocomplete: "off", autocapitalize: "off", spellcheck: false });
    input.onchange = () => {
      const [from, to] = [entry.name, input.value.trim()];
      if (to && !this.entries.some(({ name }) => name === to)) entry.name = to;
      input.value = entry.name;
      this.form.rename({ dictionary: this.name, from, to: entry.name });
    };
    return labelled({ name: "name", schema: {}, value: entry.name, usual: null, form: this.form }, input, String);
  }

  /**
   * @param {string} name
   * @param {any} value
   * @returns {Entry}
   */
  entry(name, value) {
    const { schema, form } = this;
    const usual = own(this.usual, name);
    const isPresets = isGiven(usual);
    const record = membersIn({ name, schema, value, usual, form }, make("details", { className: "entry" }));
    const [icon, title, gist] = ["icon", "name", "gist"].map((className) => make("span", { className }));
    const folded = schema.properties?.shapes ? record.members.filter((each) => FORM_FIELDS.includes(each.name)) : [];
    const fold = foldOf(folded, merged(schema, usual, value));
    const isGone = () => isPresets && isTakenAway(record.read());
    const remove = button(
      "",
      () =>
        this.replace(
          entry,
          isPresets
            ? this.entry(name, { ...record.read(), count: isGone() ? undefined : 0, density: undefined })
            : null,
        ),
      "quiet small",
    );
    remove.hidden = isPresets && (!schema.properties?.count || LASTING_TILES.includes(name));

    /** @type {Entry} */
    const entry = {
      ...record,
      name,
      isPresets,
      update: (path, resolved) => {
        record.update(path, resolved);
        fold.dataset.section = `${path} form`;
        record.element.classList.toggle("gone", isGone());
        record.element.classList.toggle("changed", !isPresets || record.read() !== undefined);
        icon.replaceChildren(form.iconOf(this.name, entry.name) ?? "");
        title.textContent = entry.name;
        gist.textContent = isGone() ? "taken away" : outline(schema, merged(schema, usual, record.read()));
        remove.textContent = `${isGone() ? "Put back" : "Remove"} ${entry.name}`;
      },
    };
    const usuals = record.members.filter((each) => !folded.includes(each));
    const shown = isPresets ? usuals : [this.renamer(entry), ...usuals];
    record.element.append(
      make("summary", {}, icon, title, gist),
      fields(shown),
      folded.length > 0 ? fold : "",
      make("div", { className: "item-tools" }, remove),
    );
    return entry;
  }
}

/**
 * @param {Spec} spec
 * @returns {Control}
 */
export function dictionary(spec) {
  const editor = new Dictionary(spec);
  spec.form.dictionaries.set(spec.name, () => editor.entries.map(({ name }) => name));
  return {
    element: editor.element,
    read() {
      const given = editor.entries
        .map(({ name, isPresets, read }) => [name, read() ?? (isPresets ? undefined : {})])
        .filter(([, each]) => each);
      return given.length > 0 ? Object.fromEntries(given) : undefined;
    },
    update(path, resolved) {
      editor.element.dataset.field = path;
      for (const entry of editor.entries) entry.update(`${path}.${entry.name}`, own(resolved, entry.name));
    },
  };
}
