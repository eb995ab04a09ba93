"""The second host: a static site, on which the service runs in the browser, in Pyodide.

`in_browser.py` runs there. The rest builds the site. The page's own code is in `web/site/`.
"""
