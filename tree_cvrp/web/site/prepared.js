// Replies that were worked out when the site was built, by `site/prepared.py`.

/** @typedef {import("../session/session.js").Request} Request */
/** @typedef {import("../session/session.js").Message["work"]} SentWork */

const DESCRIBE = { type: "DescribeWork" };

/** @param {Request} request */
function keyOf(request) {
  return JSON.stringify(request, Object.keys(request).sort());
}

export class PreparedReplies {
  #site;
  #files;

  /** @param {import("./files.js").SiteData} site @param {import("./files.js").SiteFiles} files */
  constructor(site, files) {
    this.#site = site;
    this.#files = files;
  }

  /** Gives undefined if there is none. @param {SentWork} work @param {Request} request */
  async replyTo({ tree, opening, choices, notices }, request) {
    const { samples, first } = this.#site;
    if (request.type === "Lesson") return this.#read("lesson.json", request);
    if (request.type === "OpenSample")
      return this.#read(samples.find(({ title }) => title === request.title)?.file, DESCRIBE);
    if (choices.length) return undefined;
    if (!tree || opening) return first[keyOf(request)] ?? this.#read("opening.json", request);
    const token = tree.packed ?? tree.link;
    const sample = notices.length ? undefined : samples.find((one) => one.token === token);
    return this.#read(sample?.file, request);
  }

  /** @param {string | undefined} file @param {Request} request */
  async #read(file, request) {
    if (!file) return undefined;
    return JSON.parse(new TextDecoder().decode(await this.#files.bytes(file)))[keyOf(request)];
  }
}
