// Runs Python. The page hands it every file, so it makes no request of its own.
// It is started from a data: address, the only kind that a page on a disk may use, and so it is not
// joined with other modules.

/** @type {any} */ let pyodide;
/** @type {(request: string, report: (interim: string) => void) => string} */ let reply;

/** @param {Uint8Array} source */
function moduleFrom(source) {
  const text = encodeURIComponent(new TextDecoder().decode(source));
  return import(`data:text/javascript;charset=utf-8,${text}`);
}

/** @param {Uint8Array} archive */
function install(archive) {
  pyodide.unpackArchive(archive, "zip", { extractDir: "/engine" });
}

/** @param {{files: Record<string, Uint8Array<ArrayBuffer>>, opening: string}} given */
async function start({ files, opening }) {
  globalThis.fetch = async (address) => {
    const name = String(address).split("/").at(-1) ?? "";
    return new Response(files[name], { headers: { "Content-Type": "application/wasm" } });
  };
  const { loadPyodide } = await moduleFrom(files["pyodide.mjs"]);
  pyodide = await loadPyodide({
    indexURL: "file:///engine/",
    packageBaseUrl: "file:///engine/",
    lockFileContents: new TextDecoder().decode(files["pyodide-lock.json"]),
    createPyodideModule: (await moduleFrom(files["pyodide.asm.mjs"])).default,
  });
  install(files["tree_cvrp.zip"]);
  pyodide.runPython("import sys; sys.path.insert(0, '/engine')");
  reply = pyodide.pyimport("tree_cvrp.site.in_browser").start(opening);
}

/** @param {string} interim */
function report(interim) {
  postMessage({ interim });
}

addEventListener("message", async ({ data }) => {
  try {
    if (data.files) await start(data);
    if (data.library) install(data.library.archive);
    postMessage({ reply: data.request && reply(data.request, report) });
  } catch (error) {
    postMessage({ failure: String(error) });
  }
});
