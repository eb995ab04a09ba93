// Answers that were worked out when the site was built, by `site/prepared.py`.

/**
 * Gives undefined if there is none.
 * @param {import("./files.js").SiteData} site @param {import("./files.js").SiteFiles} files
 * @param {Omit<Seam.Document, "type">} document @param {Seam.Request} request
 */
export async function preparedAnswer(site, files, { source, changes }, request) {
  /** @param {string} file */
  const read = async (file) => {
    const answers = JSON.parse(new TextDecoder().decode(await files.bytes(file)));
    return answers[JSON.stringify(request, Object.keys(request).sort())];
  };
  if (request.type === "Lesson") return read("lesson.json");
  if (request.type === "WorstCases") return read("proof.json");
  if (changes?.length) return undefined;
  const tree = site.samples.find(({ title, token, key }) => {
    if (source.type === "Sample") return source.title === title;
    if (source.type === "Token") return source.token === token;
    return source.type === "FirstTree" || (source.type === "Packed" && source.key === key);
  });
  if (tree === site.samples[0] && request.type === "Describe") return site.firstTree;
  if (tree === site.samples[0] && request.type === "Explore") return site.firstRun;
  return tree && read(tree.file);
}
