/** @import {Study} from "./types.js" */
import { uploadName } from "./text.js";

/** @param {string} word */
function quoted(word) {
  return /^[\w.,:/%+=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * An upload is known to a shell by its own name.
 * @param {unknown} value
 */
function local(value) {
  return typeof value === "string" ? uploadName(value) : value;
}

/**
 * Returns the command, for a POSIX shell, that gives the same result.
 * @param {Study} study
 */
export function commandLine(study) {
  const lists = Object.values(study.sweep ?? {})
    .filter((values) => Array.isArray(values))
    .flat();
  const names = [study.model, ...Object.keys(study.parameters ?? {})];
  // Scenarios have no flags, a comma inside a listed value would split it, and a leading hyphen would make an option.
  if (
    study.scenarios?.length ||
    lists.some((value) => /^[^(]*,/.test(value)) ||
    names.some((name) => name.startsWith("-"))
  ) {
    return `printf '%s' ${quoted(JSON.stringify(study, (_, value) => local(value)))} | ./weir run -`;
  }
  /** @type {(flag: string, values: unknown[]) => string[]} */
  const option = (flag, values) =>
    values
      .filter((value) => value !== undefined && value !== "")
      .map(String)
      .flatMap((value) => (value.startsWith("-") ? [`${flag}=${value}`] : [flag, value]));
  /** @type {(values?: Record<string, unknown>) => string[]} */
  const assignments = (values = {}) => Object.entries(values).map(([name, value]) => `${name}=${local(value)}`);
  return [
    "./weir",
    study.minimise?.length || study.maximise?.length ? "dimension" : "solve",
    study.model,
    ...assignments(study.parameters),
    ...option("--sweep", assignments(study.sweep)),
    ...option("--minimise", [study.minimise?.join(",")]),
    ...option("--maximise", [study.maximise?.join(",")]),
    ...option("--require", study.require ?? []),
    ...option("--within", assignments(study.within)),
    ...option("--measures", [study.measures?.join(",")]),
    ...option("--method", [study.method]),
    ...option("--precision", [study.precision]),
    ...option("--seconds", [study.seconds]),
    ...option("--steps", [study.steps]),
    ...option("--seed", [study.seed]),
  ]
    .map(quoted)
    .join(" ");
}
