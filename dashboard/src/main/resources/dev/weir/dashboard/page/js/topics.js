/** @import {Catalog} from "./types.js" */
import { groupBy } from "./lists.js";

/**
 * Sorts the models under the questions that they say they answer. The papers' models name none.
 * @param {Catalog} catalog
 */
export function topics({ models }) {
  const asked = models.filter(({ topic }) => topic).sort((a, b) => (a.topic?.rank ?? 0) - (b.topic?.rank ?? 0));
  return {
    questions: groupBy(asked, ({ topic }) => topic?.question ?? ""),
    others: models.filter(({ topic }) => !topic).sort((a, b) => a.title.localeCompare(b.title)),
  };
}
