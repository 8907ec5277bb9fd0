/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element. Strings among the children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | undefined | (() => unknown)>} attributes `onclick` and the like take functions
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children.flat().filter((child) => typeof child === "string" || child instanceof Node));
  return element;
}

/**
 * Replaces an element's children, and keeps the keyboard's place: on the focused control if it comes back under its id,
 * and otherwise on the element itself, from where Tab goes on.
 * @param {HTMLElement} parent
 * @param {...(Child | Child[])} children
 */
export function fill(parent, ...children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  parent.replaceChildren(...el("div", {}, ...children).childNodes);
  if (!focused) return;
  const successor = (focused.id && document.getElementById(focused.id)) || parent;
  if (successor === parent) parent.tabIndex = -1;
  successor.focus({ preventScroll: true });
}

/** @param {string} id of an element that index.html has */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} text
 * @param {() => unknown} onclick
 * @param {Record<string, string | boolean | undefined>} attributes
 */
export function button(text, onclick, attributes = {}) {
  return el("button", { type: "button", onclick, ...attributes }, text);
}

/**
 * @param {Record<string, string | boolean | undefined>} attributes
 * @param {[string, string][]} options values with their captions
 * @param {string} value shown as it is if no option has it, so that nothing is lost
 * @param {(value: string) => void} onPick
 */
export function select(attributes, options, value, onPick) {
  const all = options.some(([known]) => known === value) ? options : [...options, [value, value]];
  const element = el(
    "select",
    attributes,
    all.map(([key, caption]) => el("option", { value: key }, caption)),
  );
  element.value = value;
  element.addEventListener("change", () => onPick(element.value));
  return element;
}

/**
 * @param {Record<string, string | boolean | undefined>} attributes
 * @param {string} value
 * @param {(text: string) => void} onType
 */
export function textBox(attributes, value, onType) {
  const element = el("input", {
    type: "text",
    spellcheck: "false",
    autocomplete: "off",
    value,
    ...attributes,
  });
  element.addEventListener("input", () => onType(element.value));
  return element;
}

/**
 * @param {string[]} headings
 * @param {(Child | Child[])[][]} rows
 */
export function table(headings, rows) {
  return el(
    "div",
    { class: "scroll", tabindex: 0 },
    el(
      "table",
      {},
      el(
        "thead",
        {},
        el(
          "tr",
          {},
          headings.map((heading) => el("th", { scope: "col" }, heading)),
        ),
      ),
      el(
        "tbody",
        {},
        rows.map((row) =>
          el(
            "tr",
            {},
            row.map((cell) => el("td", {}, cell)),
          ),
        ),
      ),
    ),
  );
}

/**
 * @param {string} title
 * @param {...(Child | Child[])} children
 */
export function card(title, ...children) {
  return el("section", { class: "card stack" }, el("h2", {}, title), ...children);
}

/**
 * @param {string} title
 * @param {string} lead
 */
export function heading(title, lead) {
  return el("div", { class: "stack heading" }, el("h1", {}, title), el("p", { class: "lead" }, lead));
}

let toastTimer = 0;

/**
 * Shows a passing message.
 * @param {string} text
 * @param {number} seconds
 */
export function toast(text, seconds = 3) {
  byId("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (byId("toast").textContent = ""), 1000 * seconds);
}
