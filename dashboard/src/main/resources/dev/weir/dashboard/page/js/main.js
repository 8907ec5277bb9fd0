/** @import {Catalog, Study} from "./types.js" */
import * as api from "./api.js";
import { button, byId, el, fill, heading } from "./dom.js";
import { acceptDrops, fileButton } from "./files.js";
import { sameName } from "./form/values.js";
import { linkTo, linkToModel, readView } from "./link.js";
import { galleryPage, startPage } from "./pages/presets.js";
import { pluginsPage } from "./pages/plugins.js";
import { Workbench } from "./pages/workbench.js";
import { applyTheme, nextTheme, theme } from "./theme.js";
import { topics } from "./topics.js";

const PLUGIN_POLL_MILLISECONDS = 1500;

/** @type {Catalog} */
let catalog;
/** @type {Workbench | undefined} */
let workbench;
let visit = 0;

async function route() {
  const thisVisit = ++visit;
  const address = new URLSearchParams(location.hash.slice(1));
  workbench?.close();
  workbench = undefined;
  try {
    const opened = await studyAt(address);
    if (thisVisit !== visit) return;
    if (opened) workbench = new Workbench(catalog, opened.study, opened.view);
    const page = address.has("gallery")
      ? galleryPage(catalog)
      : address.has("plugins")
        ? pluginsPage(catalog)
        : startPage(catalog, openFile);
    fill(byId("main"), workbench?.elements ?? page);
    workbench?.start();
  } catch (failure) {
    fill(byId("main"), heading("This link does not open", /** @type {Error} */ (failure).message));
  }
  document.title = [document.querySelector("h1")?.textContent, "Weir"].join(" · ");
  showNavigation();
}

/** @param {URLSearchParams} address */
async function studyAt(address) {
  const json = address.get("study");
  if (json === null && !address.has("model")) return undefined;
  /** @type {Study} */
  const study = json === null ? { model: address.get("model") ?? "" } : await linkedStudy(json);
  const model = catalog.models.find((candidate) => sameName(candidate.id, study.model));
  if (!model)
    throw new Error(
      `The model '${study.model}' is not loaded. It will open here once its jar is in the plugins folder.`,
    );
  const preset = json === null ? model.presets[0] : undefined;
  return preset
    ? { study: structuredClone(preset.study), view: { preset: preset.id } }
    : { study: { ...study, model: model.id }, view: readView(address.get("view")) };
}

/**
 * A link may have been made while a field held bad text, which the form must get back as it was.
 * @param {string} json
 * @returns {Promise<Study>}
 */
function linkedStudy(json) {
  return api.readStudy(new Blob([json])).catch((refusal) => {
    if (["precision", "seconds", "steps", "seed", "scenarios"].includes(refusal.faults?.[0].field))
      return JSON.parse(json);
    throw refusal;
  });
}

/** @param {File} file a study, or traffic */
async function openFile(file) {
  if (/\.json$/i.test(file.name)) {
    location.hash = linkTo(await api.readStudy(file));
  } else if (!workbench || !(await workbench.takeFile(file))) {
    const fitter = catalog.models.find((model) => model.fitsFiles);
    const parameter = fitter?.parameters.find(({ type }) => type === "file");
    if (!fitter || !parameter)
      throw new Error("No loaded plugin reads traffic files, and a study's name ends in .json.");
    location.hash = linkTo({ model: fitter.id, parameters: { [parameter.name]: await api.upload(file) } });
  }
}

function showNavigation() {
  const here = workbench ? linkToModel(workbench.modelId) : location.hash || "#";
  /** @type {(href: string, ...content: import("./dom.js").Child[]) => HTMLElement} */
  const link = (href, ...content) =>
    el("a", { href, id: `nav${href}`, "aria-current": href === here && "page" }, content);
  const rejected = catalog.plugins.rejected.length;
  const { questions, others } = topics(catalog);
  fill(
    byId("nav"),
    link("#", "Start"),
    el("p", {}, "Questions"),
    questions.flatMap(([question, [first, ...more]]) => [
      link(linkToModel(first.id), question),
      ...more.map(({ id, title }) => link(linkToModel(id), el("span", { class: "indented" }, title))),
    ]),
    el("p", {}, "Papers and other models"),
    others.map(({ id, title }) => link(linkToModel(id), title)),
    link("#gallery", "Gallery"),
    el("p", {}, "Workspace"),
    link("#plugins", "Plugins ", rejected > 0 && el("span", { class: "badge bad" }, `${rejected} rejected`)),
    fileButton("Open a study or trace…", openFile, { id: "open-file" }),
    button(
      `Theme: ${theme()}`,
      () => {
        nextTheme();
        workbench?.redraw();
        showNavigation();
      },
      { id: "theme" },
    ),
  );
}

async function followPlugins() {
  try {
    if (!document.hidden && (await api.plugins()).revision !== catalog.plugins.revision) {
      catalog = await api.catalog();
      if (workbench?.adopt(catalog)) showNavigation();
      else await route();
    }
  } catch {
    // The server may be restarting. A study that is run meanwhile says so.
  }
  setTimeout(followPlugins, PLUGIN_POLL_MILLISECONDS);
}

applyTheme();
byId("skip").addEventListener("click", () => byId("main").focus());
byId("menu").addEventListener(
  "click",
  () => (byId("menu").ariaExpanded = String(byId("menu").ariaExpanded !== "true")),
);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => workbench?.redraw());
addEventListener("pagehide", () => workbench?.stop());
try {
  catalog = await api.catalog();
  addEventListener("hashchange", () => {
    byId("menu").ariaExpanded = "false";
    route();
  });
  acceptDrops(openFile);
  await route();
  setTimeout(followPlugins, PLUGIN_POLL_MILLISECONDS);
} catch (failure) {
  fill(byId("main"), heading("Weir cannot start", /** @type {Error} */ (failure).message));
}
