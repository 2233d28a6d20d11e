// A list of records, such as a roster or a tile's rules. It starts with the preset's items, and replaces them all.
/** @import { Control, Member, Spec } from "./form.js" */
import { button, make, spaced } from "../dom.js";
import { fields, membersIn } from "./record.js";
import { isGiven, longSchema } from "./schema.js";

const LEADING_MEMBERS = 3;

/**
 * An item uses few of its members. It shows those, and offers the rest in a menu.
 * @param {Member[]} members
 */
function menuOfUnused(members) {
  const menu = make("select", { className: "more", ariaLabel: "Add a field" });
  const isBlank = () => members.every(({ read }) => read() === undefined);
  const leads = isBlank() || members[0].read() !== undefined;
  members.forEach(
    ({ element, read }, index) => (element.hidden = read() === undefined && !(leads && index < LEADING_MEMBERS)),
  );

  function fill() {
    const unused = members.filter(({ element }) => element.hidden);
    menu.replaceChildren(
      new Option("More…", ""),
      ...unused.map(({ name, schema }) => make("option", { value: name, title: schema.description }, spaced(name))),
    );
    menu.hidden = unused.length === 0;
  }
  menu.onchange = () => {
    const startsOver = isBlank();
    for (const { name, schema, element } of members) {
      if (startsOver && !isGiven(schema.default)) element.hidden = true;
      if (name !== menu.value) continue;
      element.hidden = false;
      /** @type {HTMLElement | null} */ (element.querySelector("input, select, textarea"))?.focus();
    }
    fill();
  };
  fill();
  return menu;
}

/**
 * @param {Spec} spec
 * @returns {Control}
 */
export function list({ name, schema, value, usual, form }) {
  const itemSchema = longSchema(schema.items ?? {});
  const element = make("fieldset", { className: "whole list" });
  const legend = make("legend", {}, spaced(name));
  /** @type {Control[]} */
  let items = [];
  const readAll = () => items.map(({ read }) => read() ?? {});

  /** @type {(item: any) => Control} */
  function itemControl(item) {
    const control = membersIn(
      { name: "", schema: itemSchema, value: item, usual: undefined, form },
      make("div", { className: "item" }),
    );
    const remove = button("Remove", () => change(items.filter((each) => each !== control)), "quiet small remove");
    control.element.append(
      fields(control.members),
      make("div", { className: "item-tools" }, menuOfUnused(control.members), remove),
    );
    return control;
  }

  const add = button(`Add to ${spaced(name)}`, () => change([...items, itemControl(undefined)]), "small");

  /** @param {Control[]} controls */
  function show(controls) {
    items = controls;
    items.forEach((item, index) =>
      item.element.querySelector(".remove")?.setAttribute("aria-label", `Remove item ${index + 1} of ${spaced(name)}`),
    );
    element.replaceChildren(legend, ...items.map((item) => item.element), add);
    add.hidden = items.length >= (schema.maxItems ?? Infinity);
  }

  /** @param {Control[]} controls */
  function change(controls) {
    show(controls);
    form.update();
    add.focus();
  }

  show((usual ?? []).map(itemControl));
  const untouched = JSON.stringify(readAll());
  if (Array.isArray(value)) show(value.map(itemControl));
  return {
    element,
    read: () => (JSON.stringify(readAll()) === untouched ? undefined : readAll()),
    update(path) {
      element.dataset.field = path;
      items.forEach((item, index) => item.update(`${path}[${index}]`));
    },
  };
}
