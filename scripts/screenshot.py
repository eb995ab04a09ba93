"""Remakes the README's moving picture from the running app: the opening, a reform, a round, and a
map."""

import io

from PIL import Image
from playwright.sync_api import Page

from scripts.harness import ROOT, chromium, serving
from tree_cvrp.gallery import samples

SIZE = (1366, 768)


def film(page: Page) -> list[tuple[Image.Image, int]]:
    """Each frame, and for how many milliseconds it shows."""
    frames = []

    def shoot(milliseconds: int, wait: int = 600) -> None:
        page.clock.run_for(wait)
        frames.append((Image.open(io.BytesIO(page.screenshot())).convert("RGB"), milliseconds))

    page.locator("[data-welcome] .lorry").first.wait_for()
    # With the clock in hand, the vehicles move evenly however slow the screenshots are.
    page.clock.pause_at(page.evaluate("Date.now() / 1000") + 60)
    for _ in range(24):
        shoot(100, wait=100)
    for key in ("Escape", "ArrowRight"):
        page.keyboard.press(key)
    shoot(2500)
    page.keyboard.press("ArrowDown")
    shoot(2500)
    for strategy in ("1", "4", "3"):
        page.locator(f"[data-strategy='{strategy}']").hover()
        shoot(1500)
    page.mouse.move(0, 0)
    page.keyboard.press("End")
    shoot(2000)
    page.clock.resume()
    hospital = next(title for title in samples() if "hospital" in title)
    page.get_by_role("combobox", name="Sample").select_option(hospital)
    page.locator("[data-node='Linen store']").first.wait_for()
    page.locator("[data-player]").press("End")
    page.wait_for_timeout(1000)
    shoot(3500)
    return frames


def main() -> None:
    with serving() as address, chromium() as browser:
        page = browser.new_page(viewport={"width": SIZE[0], "height": SIZE[1]})
        page.clock.install()
        page.goto(address)
        frames, durations = zip(*film(page), strict=True)
    # One palette for all frames makes the file much smaller.
    strip = Image.new("RGB", (SIZE[0], 3 * SIZE[1]))
    for row, frame in enumerate((frames[0], frames[-4], frames[-1])):
        strip.paste(frame, (0, row * SIZE[1]))
    palette = strip.quantize(method=Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(
        ROOT / "docs" / "explore.png",
        save_all=True,
        append_images=rest,
        duration=list(durations),
        optimize=True,
    )


if __name__ == "__main__":
    main()
