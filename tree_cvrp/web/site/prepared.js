// Answers that were worked out when the site was built, by `site/prepared.py`.

/** @typedef {Omit<Seam.Document, "type">} Asked */

/** @param {Seam.Request} request */
function keyOf(request) {
  return JSON.stringify(request, Object.keys(request).sort());
}

export class PreparedAnswers {
  #site;
  #files;

  /** @param {import("./files.js").SiteData} site @param {import("./files.js").SiteFiles} files */
  constructor(site, files) {
    this.#site = site;
    this.#files = files;
  }

  /** Gives undefined if there is none. @param {Asked} document @param {Seam.Request} request */
  async answerTo({ source, changes }, request) {
    if (request.type === "Lesson") return this.#read("lesson.json", request);
    if (request.type === "WorstCases") return this.#read("proof.json", request);
    if (changes?.length) return undefined;
    const { samples, first } = this.#site;
    const tree = samples.find(({ title, token }) => {
      if (source.type === "Sample") return title === source.title;
      if (source.type === "Packed" && source.notices?.length) return source.key === this.#first.key;
      return source.type === "FirstTree" || ("token" in source && token === source.token);
    });
    const onTheFirstScreen = tree === samples[0] && first[keyOf(request)];
    return onTheFirstScreen || (tree && this.#read(tree.file, request));
  }

  /** @returns {Seam.Packed} */
  get #first() {
    return this.#site.first[keyOf({ type: "Describe" })].opened.source;
  }

  /** It does not know which tree the site was built with. @param {Asked} document @returns {Asked} */
  forTheEngine({ source, changes }) {
    if (source.type === "Files" && source.in_view) {
      const in_view = { ...source.in_view, ...this.forTheEngine(source.in_view) };
      return { source: { ...source, in_view }, changes };
    }
    if (source.type === "FirstTree") return { source: this.#first, changes };
    const isOnIt = source.type === "Linked" && source.tree.type === "FirstTree";
    return { source: isOnIt ? { ...source, tree: this.#first } : source, changes };
  }

  /** @param {string} file @param {Seam.Request} request */
  async #read(file, request) {
    return JSON.parse(new TextDecoder().decode(await this.#files.bytes(file)))[keyOf(request)];
  }
}
