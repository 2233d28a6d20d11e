// The controls that are one input each. A blank one keeps the preset's value, which it shows in grey.
/** @import { Control, Spec } from "./form.js" */
import { make, spaced } from "../dom.js";
import { isGiven, isObject, longValue, typeOf } from "./schema.js";

/** Text that should be JSON and is not. It is kept as it was typed, and its input is invalid. */
class Unparsed {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
  }
}

const [LONGEST_NARROW_LABEL, LONGEST_NARROW_CHOICE] = [15, 9]; // in letters

let lastId = 0;

/** @param {any} value */
const shown = (value) => (isGiven(value) ? String(value) : "");

/** @param {string} text */
const numberIn = (text) => (text.trim() && Number.isFinite(Number(text)) ? Number(text) : undefined);

/**
 * Until the input is changed, it gives back the very value that it was given.
 * @param {Spec} spec
 * @param {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} input
 * @param {(text: string) => any} parse
 * @returns {Control}
 */
export function labelled({ name, schema, value }, input, parse, className = "") {
  const first = input.value;
  const range = schema.maximum === undefined ? "" : `From ${schema.minimum} to ${schema.maximum}.`;
  input.id = `option-${++lastId}`;
  input.title = [schema.description, range, input.title].filter(Boolean).join(" ");
  const element = make(
    "div",
    { className: `field ${className}` },
    make("label", { htmlFor: input.id }, spaced(name)),
    input,
  );
  if (name.length > LONGEST_NARROW_LABEL) element.classList.add("long");
  return {
    element,
    read: () => (input.value === first ? (value ?? undefined) : input.value.trim() ? parse(input.value) : undefined),
    update: (path) => (element.dataset.field = path),
    clear: () => (input.value = ""),
  };
}

/**
 * Some defaults depend on other options, so a blank input goes on to show what the daemon made of it.
 * @param {Spec} spec
 * @param {{write: (value: any) => string, parse: (text: string) => any, className?: string}} notation
 * @param {Partial<HTMLInputElement>} [properties]
 * @returns {Control & {input: HTMLInputElement}}
 */
function line(spec, { write, parse, className }, properties = {}) {
  /** @param {any} value */
  const written = (value) => (isGiven(value) ? write(value) : "");
  const input = make("input", {
    value: written(spec.value),
    placeholder: written(spec.usual) || "none",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
    ...properties,
  });
  const control = labelled(spec, input, (text) => parse(text.trim()), className);
  return {
    ...control,
    input,
    update(path, resolved) {
      control.update(path);
      if (!input.value && written(resolved)) input.placeholder = written(resolved);
    },
  };
}

/**
 * What is no number is sent as it is, for the daemon to say what is wrong with it.
 * @param {Spec} spec
 */
export const number = (spec) =>
  line(spec, { write: String, parse: (text) => numberIn(text) ?? text }, { inputMode: "decimal" });

/** @param {any} bounds */
export function rangeText(bounds) {
  if (!isObject(bounds)) return shown(bounds);
  const { min, max } = bounds;
  if (!isGiven(max)) return isGiven(min) ? `${min}+` : "";
  return isGiven(min) ? (min === max ? `${min}` : `${min}–${max}`) : `up to ${max}`;
}

/** @param {Spec} spec */
export function range(spec) {
  const { min: least = {}, max: most = {} } = spec.schema.properties ?? {};
  // An end that a request leaves out keeps the preset's, unless it follows from the other end.
  const kept = { min: least["x-derived"] ? null : spec.usual?.min, max: most["x-derived"] ? null : spec.usual?.max };

  /** @param {string} text */
  function parse(text) {
    const lone = /^[^-+–]+$/.test(text) ? numberIn(text) : undefined;
    if (lone !== undefined) return spec.schema.anyOf ? lone : { min: lone, max: lone };
    const ends = /^([\d.]*?)\s*(?:[-+–]|\.\.|(?:up )?to)\s*([\d.]*)$/.exec(text);
    if (!ends) return text;
    const min = ends[1] ? (numberIn(ends[1]) ?? ends[1]) : isGiven(kept.min) ? least.minimum : undefined;
    const max = ends[2] ? (numberIn(ends[2]) ?? ends[2]) : isGiven(kept.max) ? most.maximum : undefined;
    return { min, max };
  }

  const given = longValue(spec.schema, spec.value);
  const isPartial = isObject(given) && (isGiven(given.min) || isGiven(given.max));
  const value = rangeText(isPartial ? { min: given.min ?? kept.min, max: given.max ?? kept.max } : given);
  return line(
    spec,
    { write: rangeText, parse },
    { value, title: "One number, or a range such as 4–8, 4+ or up to 8." },
  );
}

/**
 * Numbers and pairs of them, written as in JSON without the outer brackets.
 * @param {Spec} spec
 */
export function numbers(spec) {
  /** @param {any} list */
  const write = (list) =>
    Array.isArray(list) ? JSON.stringify(list).slice(1, -1).replaceAll(",", ", ") : String(list);
  /** @param {string} text */
  function parse(text) {
    try {
      return JSON.parse(`[${text}]`);
    } catch {
      return text;
    }
  }
  return line(spec, { write, parse, className: typeOf(spec.schema.items ?? {}) === "array" ? "whole" : "" });
}

/**
 * @param {Control & {input: HTMLInputElement}} control
 * @param {string[]} [examples]
 */
function suggesting(control, examples) {
  if (!examples) return control;
  const list = make("datalist", { id: `${control.input.id}-examples` }, ...examples.map((each) => new Option(each)));
  control.input.setAttribute("list", list.id);
  control.element.append(list);
  return control;
}

/** @param {Spec} spec */
export const text = (spec) => suggesting(line(spec, { write: String, parse: String }), spec.schema.examples);

/** @param {Spec} spec */
export function texts(spec) {
  /** @param {any} list */
  const write = (list) => [list].flat().join(", ");
  /** @param {string} typed */
  const parse = (typed) =>
    typed
      .split(",")
      .map((each) => each.trim())
      .filter(Boolean);
  const title = "Put commas between several. A lone comma is an empty list.";
  const { examples, "x-refers-to": dictionary } = spec.schema.items ?? {};
  const className = examples && !dictionary ? "" : "whole";
  const control = suggesting(line(spec, { write, parse, className }, { title }), examples);
  return {
    ...control,
    /** @type {Control["update"]} */
    update(path, resolved) {
      const { renaming } = spec.form;
      const names = parse(control.input.value);
      if (renaming && renaming.dictionary === dictionary && names.includes(renaming.from))
        control.input.value = write(names.map((name) => (name === renaming.from ? renaming.to : name)));
      control.update(path, resolved);
    },
  };
}

/** @param {Spec} spec */
export function json(spec) {
  /** @param {string} typed */
  function parse(typed) {
    try {
      return JSON.parse(typed);
    } catch {
      return new Unparsed(typed);
    }
  }
  const control = line(spec, {
    write: (value) => (value instanceof Unparsed ? value.text : JSON.stringify(value)),
    parse,
    className: "whole code",
  });
  const validate = () =>
    control.input.setCustomValidity(
      control.read() instanceof Unparsed
        ? 'This is not JSON. Put names and texts in quotes, as in {"kind": "orc"}.'
        : "",
    );
  control.input.addEventListener("input", validate);
  validate();
  return control;
}

/** @param {Spec} spec */
export function grid(spec) {
  const { schema, value, usual } = spec;
  const [rows, usualRows] = [value, usual].map((each) => [each ?? []].flat());
  const help = `Rows of ${schema["x-tiles"]}${schema["x-refers-to"] ? ` and the symbols of your ${schema["x-refers-to"]}` : ""}`;
  const area = make("textarea", {
    value: rows.join("\n"),
    rows: Math.min(Math.max(5, rows.length), 24),
    spellcheck: false,
    placeholder: usualRows.join("\n") || help,
  });
  return labelled(spec, area, (typed) => typed.split("\n").filter((row) => row.trim()), "whole");
}

/**
 * Several grids, with an empty line between two. A line of spaces is a row.
 * @param {Spec} spec
 */
export function grids(spec) {
  /** @param {any} rows */
  const writeOne = (rows) =>
    [rows]
      .flat()
      .map((row) => row || " ")
      .join("\n");
  const [written, usual] = [spec.value, spec.usual].map((list) => [list ?? []].flat().map(writeOne).join("\n\n"));
  const area = make("textarea", {
    value: written,
    rows: Math.min(Math.max(5, (written || usual).split("\n").length), 24),
    spellcheck: false,
    placeholder: usual || `${spec.schema.items?.description} Leave an empty line between two.`,
  });
  /** @param {string} typed */
  const parse = (typed) =>
    typed
      .split(/\n{2,}/)
      .filter((part) => part.trim())
      .map((part) => part.split("\n").filter(Boolean));
  return labelled(spec, area, parse, "whole");
}

/**
 * The blank choice stands for the preset's value, which is therefore not listed again.
 * @param {HTMLSelectElement} select
 * @param {Spec} spec
 * @param {string[]} names
 * @param {string} chosen
 */
function offer(select, { schema, usual }, names, chosen) {
  const blank = schema["x-derived"] ? "" : shown(usual);
  const others = [...new Set([...names, chosen])].filter((name) => name && name !== blank);
  select.replaceChildren(
    new Option(blank || (schema["x-derived"] ? "auto" : schema.enum ? "not set" : "none"), ""),
    ...others.map((name) => new Option(name, name)),
  );
  select.value = chosen === blank ? "" : chosen;
}

/** @param {Spec} spec */
export function choice(spec) {
  const select = make("select");
  offer(select, spec, (spec.schema.enum ?? [true, false]).map(shown), shown(spec.value));
  const isLong = [...select.options].some(({ text: name }) => name.length > LONGEST_NARROW_CHOICE);
  return labelled(spec, select, (typed) => (spec.schema.enum ? typed : typed === "true"), isLong ? "long" : "");
}

/**
 * One of the names in a dictionary. It follows them as they are added, removed and renamed.
 * @param {Spec} spec
 * @returns {Control}
 */
export function reference(spec) {
  const { schema, form } = spec;
  const dictionary = schema["x-refers-to"] ?? "";
  const select = make("select");
  offer(select, spec, [], shown(spec.value));
  const control = labelled(spec, select, String);
  let offered = "";
  return {
    ...control,
    update(path) {
      control.update(path);
      const names = [...form.namesIn(dictionary), ...(schema.examples ?? [])];
      if (offered === JSON.stringify(names)) return;
      offered = JSON.stringify(names);
      const { renaming } = form;
      offer(
        select,
        spec,
        names,
        renaming?.dictionary === dictionary && renaming.from === select.value ? renaming.to : select.value,
      );
    },
  };
}
