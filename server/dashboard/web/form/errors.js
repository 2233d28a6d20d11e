// A problem, shown at the field that it names.
/** @import { Fault } from "../types.js" */
import { make } from "../dom.js";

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
 * What the form itself can tell is wrong.
 * @param {HTMLElement} form
 * @returns {Fault | null}
 */
export function faultIn(form) {
  const input = /** @type {HTMLInputElement | null} */ (form.querySelector("input:invalid"));
  return (
    input && { field: input.closest("[data-field]")?.getAttribute("data-field") ?? "", detail: input.validationMessage }
  );
}

/**
 * The element of this field, or of the nearest one around it, unfolded.
 * @param {HTMLElement} form
 * @param {string} field
 */
function reveal(form, field) {
  /** @param {Element} each */
  const pathOf = (each) => each.getAttribute("data-field") ?? "";
  const around = [...form.querySelectorAll("[data-field]")].filter((each) =>
    [".", "["].some((mark) => `${field}.`.startsWith(pathOf(each) + mark)),
  );
  const place = around.sort((a, b) => pathOf(a).length - pathOf(b).length).at(-1);
  if (!(place instanceof HTMLElement)) return null;
  place.hidden = false;
  for (let section = place.closest("details"); section; section = section.parentElement?.closest("details") ?? null)
    section.open = true;
  return place;
}

/**
 * Returns whether the form has a place for it.
 * @param {HTMLElement} form
 * @param {Fault} fault
 * @param {boolean} scrollsPage whether the page may move to show it, as well as the form
 */
export function showError(form, { field = "", detail }, scrollsPage) {
  clearErrors(form);
  const place = reveal(form, field);
  if (!place) return false;
  const error = make("p", { id: "field-error", className: "error", role: "alert" }, detail);
  place.classList.add("invalid");
  place.append(error);
  for (const input of place.querySelectorAll(
    ":scope > :is(input, select, textarea), :scope > .fields > .field > :is(input, select, textarea)",
  )) {
    input.setAttribute("aria-invalid", "true");
    input.setAttribute("aria-errormessage", "field-error");
  }
  const { scrollX: left, scrollY: top } = window;
  error.scrollIntoView({ block: "nearest" });
  if (!scrollsPage) scrollTo({ left, top });
  return true;
}
