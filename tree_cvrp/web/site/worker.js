// Runs Python. The page hands it every file, and an address for each script.
// In the site as one file it starts from a data: address, and so it imports nothing of ours.

/** @type {any} */ let pyodide;
/** @type {(request: string, report: (interim: string) => void) => string} */ let reply;

const WITHOUT_IT = "The samples and the lesson work without it.";
const EMPTY_MODULE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);

/** Pyodide would hang in these cases. @param {Uint8Array<ArrayBuffer>} python */
function obstacleTo(python) {
  if (!globalThis.WebAssembly?.validate(python))
    return `This browser cannot run the engine: its WebAssembly is too old, or off. ${WITHOUT_IT}`;
  try {
    new WebAssembly.Module(EMPTY_MODULE);
  } catch {
    return `The host's policy must allow 'wasm-unsafe-eval' for the engine to run. ${WITHOUT_IT}`;
  }
}

/** @param {Uint8Array} archive */
function install(archive) {
  pyodide.unpackArchive(archive, "zip", { extractDir: "/engine" });
}

/** @param {{files: Record<string, any>, firstTree: string}} given */
async function start({ files, firstTree }) {
  globalThis.fetch = async (address) => {
    const name = String(address).split("/").at(-1) ?? "";
    return new Response(files[name], { headers: { "Content-Type": "application/wasm" } });
  };
  const { loadPyodide } = await import(files["pyodide.mjs"]);
  pyodide = await loadPyodide({
    indexURL: "file:///engine/",
    packageBaseUrl: "file:///engine/",
    lockFileContents: new TextDecoder().decode(files["pyodide-lock.json"]),
    createPyodideModule: (await import(files["pyodide.asm.mjs"])).default,
  });
  install(files["tree_cvrp.zip"]);
  pyodide.runPython("import sys; sys.path.insert(0, '/engine')");
  reply = pyodide.pyimport("tree_cvrp.site.in_browser").start(firstTree);
}

/** @param {string} interim */
function report(interim) {
  postMessage({ interim });
}

addEventListener("message", async ({ data }) => {
  try {
    const failure = data.files && obstacleTo(data.files["pyodide.asm.wasm"]);
    if (failure) return postMessage({ failure });
    if (data.files) await start(data);
    if (data.library) install(data.library.archive);
    postMessage({ reply: data.request && reply(data.request, report) });
  } catch (error) {
    console.warn(error);
    const cause = String(error).trim().split("\n").at(-1)?.slice(0, 200);
    postMessage({ failure: `The engine failed (${cause}).` });
  }
});
