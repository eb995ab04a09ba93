"""Rules that both Python and JavaScript have must agree."""

import random

from tests.trees import ROOT
from tree_cvrp.core.units import Unit, parse
from tree_cvrp.scene.words import spoken
from tree_cvrp.web import bundle


def test_the_editor_reads_the_numbers_that_a_file_may_hold(browser):
    def plain(text):
        try:
            digits, places = parse(text)
        except ValueError:
            return None
        return Unit(places).text(digits)

    rng = random.Random(1)
    texts = [
        "5e-05",
        "+2.50",
        "-0",
        "1e39",
        "1e40",
        "1e-40",
        "1e-41",
        "1" * 41,
        "1e999999999",
        "0x1",
        "٣",
        " 7 ",
    ]
    texts += ["".join(rng.choices("0019.e-+", k=rng.randint(0, 6))) for _ in range(3000)]
    source = (
        (ROOT / "tree_cvrp/web/editor/sketch.js").read_text(encoding="utf-8").replace("export ", "")
    )
    with browser.new_page() as page:
        assert page.evaluate(
            f"(texts) => {{ {source}; return texts.map(plainNumber); }}", texts
        ) == [*map(plain, texts)]


def test_python_and_the_browser_speak_numbers_alike(visit):
    numbers = [
        "0",
        "1",
        "0.125",
        "1200",
        "1234.5",
        "1234.55",
        "9.99999",
        "99999.5",
        "0.000123456",
        "-12.3",
        "1" * 30,
    ]
    cases = [
        [number, unit] for number in numbers for unit in ("", "km", "boxes", "bags", "lbs", "glass")
    ]
    source = (bundle._HERE / "spoken.js").read_text().replace("export ", "")
    said = visit("about:blank").evaluate(
        f"(cases) => {{ {source}; return cases.map((c) => spoken(...c)) }}", cases
    )
    assert said == [spoken(*each) for each in cases]
