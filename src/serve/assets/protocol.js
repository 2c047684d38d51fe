// Talks to the server. The types are those of protocol.rs.

/**
 * @typedef {string} Html
 * @typedef {{meaning: string, advice: string, mended: string | null}} Choice
 * @typedef {{file: string, line: number, column: number, length: number, message: string, hint: string | null,
 *   choices: Choice[]}} Remark
 * @typedef {{description: Html, warnings: Remark[], template: string}} Reading
 * @typedef {{label: string, file: string, content: string}} Download
 * @typedef {{place: number, step: Html}} Offer
 * @typedef {{term: Html, step: Html | null, remark: Html | null, value: Html | null, height: number | null,
 *   least: string | null, choices: Offer[]}} Frame
 * @typedef {{frame: number, choice: number}} Chosen
 * @typedef {{line: string, tone: string, proof: Html, downloads: Download[], note: string | null,
 *   interpretation: string | null, frames: Frame[]}} Answer
 * @typedef {{rule: Html, inequality: Html | null, holds: boolean | null, remark: Html | null}} Grade
 * @typedef {{verdict: string, tone: string, reason: string, stages: Grade[][], reduction: Html | null}} Grading
 * @typedef {{frames: Frame[], ending: string, note: string | null}} Reduction
 * @typedef {{progress?: string, interim?: Answer, reading?: Reading, answer?: Answer, grading?: Grading,
 *   reduction?: Reduction, mistake?: Remark, failure?: string}} Event
 */

/** In milliseconds: a request waits so long for the next key. */
const TYPING_PAUSE = 150;

/** Has one request under way at most. Closing its connection is what ends the work on the server. */
export class Channel {
  #current = new AbortController();

  cancel() {
    this.#current.abort();
  }

  /**
   * @param {object} request
   * @param {(event: Event) => void} onProgress For the events that come before the last.
   * @returns {Promise<Event | null>} The last event, or null if the request was cancelled.
   */
  send(request, onProgress) {
    return this.#sendAfter(0, request, onProgress);
  }

  /**
   * For a request that the next key may replace.
   * @param {object} request
   * @returns {Promise<Event | null>}
   */
  sendSoon(request) {
    return this.#sendAfter(TYPING_PAUSE, request, () => {});
  }

  /**
   * @param {number} pause
   * @param {object} request
   * @param {(event: Event) => void} onProgress
   * @returns {Promise<Event | null>}
   */
  async #sendAfter(pause, request, onProgress) {
    this.cancel();
    const { signal } = (this.#current = new AbortController());
    await new Promise((resolve) => setTimeout(resolve, pause));
    /** @type {Event} */
    let last = { failure: "The server has given no answer." };
    try {
      const headers = { "Content-Type": "application/json" };
      const response = await fetch("work", { method: "POST", headers, body: JSON.stringify(request), signal });
      for await (const event of events(response)) {
        if (event.progress === undefined && event.interim === undefined) last = event;
        else if (!signal.aborted) onProgress(event);
      }
    } catch {
      last = { failure: "The server cannot be reached. Is dwindle serve still running?" };
    }
    return signal.aborted ? null : last;
  }
}

/**
 * @param {Response} response
 * @returns {AsyncGenerator<Event>}
 */
async function* events(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  while (reader) {
    const { done, value } = await reader.read();
    if (done) return;
    const lines = value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    yield* lines.map((line) => JSON.parse(line));
  }
}
