"""The whole algorithm in one box, and one short run of it."""

from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.lesson.blocks import all_steps, paragraphs, section, small_tree
from tree_cvrp.scene.words import Data

_SHORT_RUN = "fork depot 9 0, elm fork 4 7, oak fork 3 7, ash fork 1 4, fir fork 1 3, bay fork 2 8"
_CAPTIONS = {
    0: "1. Tidy: join ash and fir",
    1: "2. A round: two full vehicles",
    2: "3. Tidy: join all that is left",
    4: "4. The last round",
}
"""By step."""


def short_run() -> Trace:
    return Trace.of(small_tree(_SHORT_RUN))


def the_algorithm() -> list[Data]:
    scene = all_steps(short_run())
    # The reader prices a strategy before any is priced for them.
    pictures = [
        {"title": title, "position": position, "unpriced": True}
        for position, title in _CAPTIONS.items()
    ]
    return [
        section(
            "algorithm",
            "",
            "The pictures are one whole run. Tidying changes what is yellow, and removes dashed"
            " circles. To *join* places, add their demands, and add their roads' lengths.",
            "In the second, some lanes stay grey: later vehicles must clear them. Cleared lanes"
            " then leave the picture.",
            box=paragraphs(
                "*Tidy* the tree into a simpler one, without raising the bound.",
                "*Go down* to a lowest place with two loads or more wanted beyond it.",
                "*Play a round* there: list a few ways to load vehicles, and send the one that"
                " wastes least for what it clears.",
                "*Repeat.* When under two loads are left, a last round serves them.",
            ),
            stills=[{"scene": scene, "pictures": [picture]} for picture in pictures],
        )
    ]
