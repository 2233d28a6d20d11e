// A record's members, side by side.
/** @import { Control, Member, Spec } from "./form.js" */
import { make, spaced } from "../dom.js";
import { isGiven, isObject, longValue, membersOf, own } from "./schema.js";

/** @param {{element: HTMLElement}[]} controls */
export const fields = (controls) => make("div", { className: "fields" }, ...controls.map(({ element }) => element));

/**
 * The controls of a record, for the caller to lay out in `element`.
 * @param {Spec} spec
 * @param {HTMLElement} element
 * @returns {Control & {members: Member[]}}
 */
export function membersIn({ schema, value, usual, form }, element) {
  const given = longValue(schema, value);
  const members = membersOf(schema).map(([name, member]) => ({
    name,
    schema: member,
    ...form.control({
      name,
      schema: member,
      value: own(given, name),
      usual: isGiven(usual) ? own(usual, name) : member.default,
      form,
    }),
  }));
  // What has no control is passed on, for the daemon to say what is wrong with it.
  const unknown = Object.entries(isObject(given) ? given : {}).filter(([name]) => !own(schema.properties, name));
  /** @param {Member} member */
  const rivalOf = (member) => members.find(({ name }) => name === member.schema["x-replaces"]);
  for (const member of members) member.element.addEventListener("input", () => rivalOf(member)?.clear?.());

  return {
    element,
    members,
    read() {
      const entries = [...members.map(({ name, read }) => [name, read()]), ...unknown].filter(
        ([, each]) => each !== undefined,
      );
      return entries.length > 0 ? Object.fromEntries(entries) : undefined;
    },
    update(path, resolved) {
      if (path) element.dataset.field = path;
      for (const member of members) {
        member.update(path ? `${path}.${member.name}` : member.name, own(resolved, member.name));
        rivalOf(member)?.element.classList.toggle("replaced", member.read() !== undefined);
      }
    },
  };
}

/** @param {Spec} spec */
export function record(spec) {
  const control = membersIn(spec, make("fieldset", { className: "whole" }));
  control.element.append(make("legend", {}, spaced(spec.name)), fields(control.members));
  return control;
}
