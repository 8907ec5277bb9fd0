/** @import {Catalog, Fault, Job, Model, Plugins, Study} from "./types.js" */

/** The server's reasons for turning a request down. */
export class Refusal extends Error {
  /** @param {Fault[]} faults */
  constructor(faults) {
    super(faults.map((fault) => `${fault.field}: ${fault.message}`).join(" "));
    this.faults = faults;
  }
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
async function send(path, options) {
  const reply = await fetch(`api/${path}`, options).catch(() => {
    throw new Refusal([{ field: "server", message: "does not answer. Is Weir still running?" }]);
  });
  if (reply.ok) return reply;
  const body = await reply.json().catch(() => ({}));
  throw new Refusal(body.errors ?? [{ field: "server", message: `answered with status ${reply.status}` }]);
}

/** @returns {Promise<Plugins>} */
export async function plugins() {
  return (await send("plugins")).json();
}

/** @returns {Promise<Catalog>} */
export async function catalog() {
  const loaded = await plugins();
  /** @type {Model[]} */
  const models = await (await send("models")).json();
  return { models, choices: await (await send("choices")).json(), plugins: loaded };
}

/**
 * Has the server read a study file, so that every spelling and version that it accepts opens here too.
 * @param {Blob} file
 * @returns {Promise<Study>}
 */
export async function readStudy(file) {
  return (await send("studies", { method: "POST", body: file })).json();
}

/**
 * @param {Study} study
 * @returns {Promise<Job>}
 */
export async function startJob(study) {
  return (await send("jobs", { method: "POST", body: JSON.stringify(study) })).json();
}

/**
 * @param {string} id
 * @returns {Promise<Job>}
 */
export async function pollJob(id) {
  return (await send(`jobs/${id}`)).json();
}

/** @param {string} id */
export function cancelJob(id) {
  // If this is lost, the job ends with its lease.
  send(`jobs/${id}`, { method: "DELETE", keepalive: true }).catch(() => undefined);
}

/**
 * Asks a job to end now with the estimate that it has.
 * @param {string} id
 */
export function hurryJob(id) {
  // If this is lost, the job is cancelled a little later.
  send(`jobs/${id}/hurry`, { method: "POST" }).catch(() => undefined);
}

/** @param {string} id of a finished job */
export async function csvOf(id) {
  return (await send(`jobs/${id}/result?format=csv`)).blob();
}

/**
 * @param {File} file
 * @returns {Promise<string>} the text by which a study names it
 */
export async function upload(file) {
  const reply = await send(`uploads?name=${encodeURIComponent(file.name)}`, { method: "POST", body: file });
  return (await reply.json()).file;
}
