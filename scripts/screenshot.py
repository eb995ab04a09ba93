"""Remakes the README's picture: the first example, at its first round."""

from scripts.harness import LAPTOP, ROOT, chromium, serving

if __name__ == "__main__":
    with serving() as address, chromium() as browser:
        page = browser.new_page(viewport=LAPTOP, reduced_motion="reduce")
        page.goto(f"{address}/?step=0")
        page.locator("[data-player]").press("ArrowDown")
        page.wait_for_timeout(1000)
        page.screenshot(path=ROOT / "docs" / "explore.png")
