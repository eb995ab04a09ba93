// Brings any address of the site to its folder. Pages hold this inline, since a file cannot be found
// until the folder is known. They also load it as a file, for hosts that forbid inline scripts.

{
  const { pathname, search, hash } = location;
  const page = document.documentElement.dataset.page;
  if (page) {
    // The app has a path for each page. Here a second HTML page would restart Python.
    const folder = pathname.replace(new RegExp(`${page}(/(index(\\.html)?)?)?$`), "");
    location.replace(`${folder}?page=${page}${search.replace("?", "&")}${hash}`);
  } else if (!/(\/|\/index|\.html?|\.php|\.aspx?)$/i.test(pathname)) {
    // The host served /course without redirecting to /course/.
    history.replaceState(null, "", `${pathname}/${search}${hash}`);
  }
}
