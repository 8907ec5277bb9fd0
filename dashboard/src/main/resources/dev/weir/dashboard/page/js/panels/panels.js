/** @import {Editor} from "../editor.js" */
import { button, el, fill } from "../dom.js";
import { comparePanel } from "./compare.js";
import { dimensionPanel } from "./dimension.js";
import { measuresPanel } from "./measures.js";
import { sweepPanel } from "./sweep.js";

/** @type {{id: string, title: string, build: (editor: Editor) => import("../dom.js").Child[], count: (editor: Editor) => number}[]} */
const PANELS = [
  { id: "sweep", title: "Sweep", build: sweepPanel, count: ({ study }) => Object.keys(study.sweep ?? {}).length },
  { id: "dimension", title: "Find", build: dimensionPanel, count: ({ study }) => study.require?.length ?? 0 },
  { id: "compare", title: "Compare", build: comparePanel, count: ({ study }) => study.scenarios?.length ?? 0 },
  { id: "measures", title: "Measures", build: measuresPanel, count: () => 0 },
];

/** The panels that turn one solve into a sweep, a search or a comparison. One is open at a time. */
export class Panels {
  tabs = el("div", { class: "row tools" });
  body = el("section", { id: "panel", class: "card stack panel", "aria-label": "What to find, sweep or compare" });

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    // A list of scenarios is long, and would push the form out of sight.
    this.open = ["dimension", "sweep"].find((id) => PANELS.find((panel) => panel.id === id)?.count(editor));
  }

  build() {
    fill(
      this.tabs,
      PANELS.map(({ id, title, count }) => {
        const tab = button(
          `${title} `,
          () => {
            this.open = this.open === id ? undefined : id;
            this.build();
          },
          { id: `tab-${id}`, "aria-expanded": String(this.open === id), "aria-controls": "panel" },
        );
        tab.append(el("span", { class: "badge" }, String(count(this.editor) || "")));
        return tab;
      }),
    );
    const panel = PANELS.find(({ id }) => id === this.open);
    this.body.hidden = !panel;
    fill(this.body, panel?.build(this.editor) ?? []);
  }
}
