/** @import {Fault} from "../types.js" */
import { el } from "../dom.js";
import { capitalised } from "../text.js";

/**
 * Makes the place where a field's errors appear.
 * @param {string} controlId
 * @param {string} field as the server names it
 */
export function errorSlot(controlId, field) {
  return el("p", {
    class: "error",
    id: `error-${controlId}`,
    role: "alert",
    "data-field": field,
    "data-control": controlId,
  });
}

/**
 * Shows each fault, and each warning that opens with a field's name, beside its field, and clears the earlier ones.
 * @param {Element} root
 * @param {Fault[]} faults
 * @param {string[]} warnings
 * @returns {string[]} the warnings that belong to no field
 */
export function showFaults(root, faults, warnings) {
  const slots = [.../** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll("[data-field]"))];
  // A swept parameter has a slot beside its range, which comes before the one in the form and is the one to use.
  const homeOf = (/** @type {string} */ field) =>
    slots.find((slot) => slot.dataset.field === field && !slot.closest("[hidden]"));
  const placed = [
    ...faults.map(({ field, message }) => ({
      home: homeOf(field),
      text: capitalised(message),
      fault: true,
    })),
    ...warnings.map((text) => ({ home: homeOf(text.split(" ")[0]), text, fault: false })),
  ];
  for (const slot of slots) {
    const own = placed.filter(({ home }) => home === slot);
    const invalid = own.some(({ fault }) => fault);
    const text = own.map((message) => message.text).join(" ");
    if (slot.textContent !== text) slot.textContent = text;
    slot.classList.toggle("warning", !invalid);
    if (text) slot.closest("details")?.setAttribute("open", "");
    document.getElementById(slot.dataset.control ?? "")?.setAttribute("aria-invalid", String(invalid));
  }
  return placed.filter(({ home, fault }) => !home && !fault).map(({ text }) => text);
}
