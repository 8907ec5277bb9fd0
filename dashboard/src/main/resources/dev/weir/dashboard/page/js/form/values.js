/** @import {Choice, Choices, Model, Parameter} from "../types.js" */

/** @typedef {{path: string, label: string, parameter: Parameter}} Place A parameter at its dotted path, such as `service.mean`. */

const DEEPEST = 8;

/**
 * Names ignore letter case, spaces, hyphens and underscores, as they do on the server.
 * @param {string} a
 * @param {string} b
 */
export function sameName(a, b) {
  const key = (/** @type {string} */ name) => name.toLowerCase().replace(/[\s_-]/g, "");
  return key(a) === key(b);
}

/** @param {string} path */
export function rootOf(path) {
  return path.split(".")[0];
}

/**
 * @param {string} path
 * @param {string} name of another parameter at the same level
 */
export function siblingPath(path, name) {
  return path.replace(/[^.]*$/, name);
}

/**
 * Splits at the commas that are not between brackets.
 * @param {string} text
 */
function splitList(text) {
  const items = [""];
  let depth = 0;
  for (const letter of text) {
    depth += letter === "(" ? 1 : letter === ")" ? -1 : 0;
    if (letter === "," && depth === 0) items.push("");
    else items[items.length - 1] += letter;
  }
  return items;
}

/** @param {Choice} choice */
function isTable({ parameters }) {
  return parameters.length === 1 && parameters[0].type === "table";
}

/** A model's values by dotted path. A choice such as `gamma(mean=1,cv=2)` is taken apart for the form, and put together again. */
export class Values {
  /** @type {Map<string, string>} */
  #texts = new Map();

  /**
   * @param {Model} model
   * @param {Choices} choices
   * @param {Record<string, string>} given
   */
  constructor(model, choices, given) {
    this.model = model;
    this.choices = choices;
    this.#read(model.parameters, "", Object.entries(given));
  }

  /**
   * @param {Parameter[]} parameters
   * @param {string} prefix
   * @param {[string, string][]} given
   */
  #read(parameters, prefix, given) {
    for (const parameter of parameters) {
      const path = prefix + parameter.name;
      const typed = given.findLast(([name]) => sameName(name, parameter.name))?.[1];
      if (typed !== undefined) this.#texts.set(path, typed);
      const parsed =
        parameter.kind &&
        (typed ?? parameter.default)?.trim() !== parameter.absentAs &&
        path.split(".").length < DEEPEST &&
        this.#parse(parameter.kind, typed ?? parameter.default ?? "");
      if (!parsed) continue;
      this.#texts.set(path, parsed.choice.id);
      /** @type {[string, string][]} */
      const dotted = given
        .filter(([name]) => name.includes(".") && sameName(rootOf(name), parameter.name))
        .map(([name, text]) => [name.slice(name.indexOf(".") + 1), text]);
      this.#read(parsed.choice.parameters, `${path}.`, [...parsed.parts, ...dotted]);
    }
  }

  /**
   * @param {string} kind
   * @param {string} text
   * @returns {{choice: Choice, parts: [string, string][]} | undefined} nothing for text that the form cannot hold whole
   */
  #parse(kind, text) {
    const known = this.choices[kind] ?? [];
    const bare = /^\s*[-+.,\d]/.test(text) && known.find((choice) => choice.takesBareNumber);
    if (bare) return { choice: bare, parts: [[bare.parameters[0].name, text]] };
    const [, name = "", inside = ""] = /^([^(]*)(?:\((.*)\))?\s*$/s.exec(text) ?? [];
    const choice = known.find(({ id }) => sameName(id, name));
    if (!choice || inside.trim() === "") return choice && { choice, parts: [] };
    if (isTable(choice) && !inside.includes("=")) return { choice, parts: [[choice.parameters[0].name, inside]] };
    /** @type {[string, string][]} */
    const parts = [];
    for (const item of splitList(inside)) {
      const equals = item.indexOf("=");
      if (equals >= 0) parts.push([item.slice(0, equals), item.slice(equals + 1).trim()]);
      else if (parts.length > 0) parts[parts.length - 1][1] += `,${item}`;
      else return undefined;
    }
    return parts.every(([part]) => choice.parameters.some(({ name }) => sameName(name, rootOf(part))))
      ? { choice, parts }
      : undefined;
  }

  /**
   * Returns the choices that a parameter takes.
   * @param {Parameter} parameter
   */
  offered({ kind = "", takesAny }) {
    return (this.choices[kind] ?? []).filter(({ hasMemory }) => takesAny || !hasMemory);
  }

  get #waitingRoom() {
    return this.model.parameters.find(({ waitingRoomOf }) => waitingRoomOf);
  }

  /**
   * Returns the other way to give the buffer's size: the capacity for a waiting room, and the reverse.
   * @param {string} path
   */
  twinOf(path) {
    const room = this.#waitingRoom;
    const whole = this.model.parameters.find(({ name }) => name === room?.waitingRoomOf);
    const capacity = whole?.kind ? `${whole.name}.capacity` : whole?.name;
    return path === room?.name ? capacity : path === capacity ? room?.name : undefined;
  }

  /**
   * Says whether the server works a value out from the buffer's size, the user having left it out.
   * @param {Place} place
   */
  isDerived({ path, parameter }) {
    if (this.typed(path) !== undefined) return false;
    const room = this.#waitingRoom;
    if (!room || this.text(room.name) === room.absentAs) return false;
    const twin = this.twinOf(path);
    if (twin && this.typed(twin) !== undefined) return true;
    if (path === room.name) return room.defaultsTo !== undefined;
    const scheme = this.place(room.waitingRoomOf ?? "");
    return (
      path.startsWith(`${scheme?.path}.`) &&
      (twin !== undefined || (parameter.space && !!scheme && !this.choiceAt(scheme)?.hasMemory))
    );
  }

  /** @param {Place} place */
  choiceAt({ path, parameter }) {
    return this.choices[parameter.kind ?? ""]?.find(({ id }) => id === this.#texts.get(path));
  }

  /**
   * Returns the places one level below a choice, or the model's own.
   * @param {Place} [parent]
   * @returns {Place[]}
   */
  children(parent) {
    const parameters = parent
      ? (this.choiceAt(parent)?.parameters ?? []).filter(({ name }) => !parent.parameter.ignoredParts.includes(name))
      : this.model.parameters;
    return parameters.map((parameter) => ({
      path: parent ? `${parent.path}.${parameter.name}` : parameter.name,
      label: parent ? `${parent.label}: ${parameter.label.toLowerCase()}` : parameter.label,
      parameter,
    }));
  }

  /**
   * @param {Place} [parent]
   * @returns {Place[]} every place, nested ones too
   */
  places(parent) {
    return this.children(parent).flatMap((place) => [place, ...this.places(place)]);
  }

  /** @param {string} path */
  place(path) {
    return this.places().find((place) => sameName(place.path, path));
  }

  /** @param {string} path */
  typed(path) {
    return this.#texts.get(path);
  }

  /**
   * Returns the text that counts at a path: the user's, or the default.
   * @param {string} path
   * @returns {string}
   */
  text(path) {
    const parameter = this.place(path)?.parameter;
    return (
      this.typed(path) ?? parameter?.default ?? (parameter?.defaultsTo ? this.sibling(path, parameter.defaultsTo) : "")
    );
  }

  /**
   * @param {string} path
   * @param {string} name of another parameter at the same level
   */
  sibling(path, name) {
    return this.text(siblingPath(path, name));
  }

  /**
   * Sets a value. A new choice keeps the values of its namesakes in the old one, where they are legal.
   * @param {string} path
   * @param {string} text
   */
  set(path, text) {
    if (text.trim() === "") this.#texts.delete(path);
    else this.#texts.set(path, text);
    const place = this.place(path);
    for (const { path: inner, parameter } of place ? this.children(place) : []) {
      const kept = Number(this.typed(inner));
      const unfit =
        kept < (parameter.min ?? -Infinity) ||
        kept > (parameter.max ?? Infinity) ||
        (parameter.type === "integer" && kept % 1 > 0);
      if (unfit) this.#texts.delete(inner);
    }
  }

  /**
   * Returns the text of a value, with those below it; empty for the default.
   * @param {string} path
   * @returns {string}
   */
  write(path) {
    const place = this.place(path);
    const choice = place && this.choiceAt(place);
    if (!choice) return this.typed(path) ?? "";
    const parts = this.children(place)
      .map((child) => [child.parameter.name, this.write(child.path)])
      .filter(([, text]) => text !== "")
      .map(([name, text]) => (isTable(choice) ? text : `${name}=${text}`));
    return parts.length > 0 ? `${choice.id}(${parts.join(",")})` : choice.id;
  }
}
