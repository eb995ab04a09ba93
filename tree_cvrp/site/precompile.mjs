// Node runs this in a folder that has the engine's files. It runs precompile.py in Pyodide.

import { loadPyodide } from "./pyodide.mjs";

const pyodide = await loadPyodide();
pyodide.mountNodeFS("/build", process.cwd());
pyodide.runPython("import runpy; runpy.run_path('/build/precompile.py', run_name='__main__')");
