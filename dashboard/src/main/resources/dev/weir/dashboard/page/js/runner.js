/** @import {Job, Result, Study} from "./types.js" */
import * as api from "./api.js";

const MILLISECONDS_TO_FINISH = 2500;

/** Runs one study at a time. A newer one replaces the one under way, so a late reply never overwrites a newer one. */
export class Runner {
  #turn = 0;
  #jobId = "";
  /** @type {Promise<unknown>} */
  #previous = Promise.resolve();

  /** @param {(job: Job | null) => void} onProgress told of a job that takes a while, and of null when it ends */
  constructor(onProgress) {
    this.onProgress = onProgress;
  }

  /**
   * @param {Study} study
   * @returns {Promise<{id: string, sentence: string, results: Result[], latest: boolean} | null>} null if replaced before it had a result
   */
  run(study) {
    this.cancel();
    const turn = this.#turn;
    const mine = this.#previous.then(() => (turn === this.#turn ? this.#follow(study, turn) : null));
    this.#previous = mine.catch(() => undefined);
    return mine;
  }

  /**
   * Ends the study with its estimate so far. One that has none to give, such as a long exact solve, is cancelled.
   * @param {() => void} onGivenUp
   */
  finishEarly(onGivenUp) {
    const id = this.#jobId;
    if (id) api.hurryJob(id);
    setTimeout(() => id === this.#jobId && id !== "" && onGivenUp(), MILLISECONDS_TO_FINISH);
  }

  cancel() {
    this.#turn++;
    if (this.#jobId) api.cancelJob(this.#jobId);
    this.#jobId = "";
  }

  /**
   * @param {Study} study
   * @param {number} turn
   */
  async #follow(study, turn) {
    try {
      let job = await api.startJob(study);
      while (job.state === "running") {
        if (turn !== this.#turn) {
          api.cancelJob(job.id);
          return null;
        }
        this.#jobId = job.id;
        this.onProgress(job);
        job = await api.pollJob(job.id);
      }
      if (job.errors) throw new api.Refusal(job.errors);
      // A quick result is shown even if the inputs have moved on, or a dragged slider would show nothing until it rests.
      return job.result
        ? {
            id: job.id,
            sentence: job.result.sentence ?? "",
            results: "points" in job.result ? job.result.points : [job.result],
            latest: turn === this.#turn,
          }
        : null;
    } catch (failure) {
      if (turn !== this.#turn) return null;
      throw failure;
    } finally {
      this.#jobId = "";
      this.onProgress(null);
    }
  }
}
