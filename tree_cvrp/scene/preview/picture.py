"""The preview's picture: the tree that a file gives, or a map's roads while they give none."""

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.tree import DEPOT, NOWHERE
from tree_cvrp.formats.maps.road_map import RoadMap
from tree_cvrp.formats.reading import Reading
from tree_cvrp.scene.player.map_positions import map_of
from tree_cvrp.scene.words import Data

MOST_DRAWN, MOST_ON_A_MAP = 2_000, 10_000


def picture_of(reading: Reading) -> Data | None:
    tree, road_map = reading.tree, reading.road_map
    if tree and len(tree) <= (MOST_ON_A_MAP if tree.geography else MOST_DRAWN):
        picture = _tree_picture(tree)
    elif road_map:
        picture = _roads_picture(road_map, reading.depot)
    else:
        return None
    marks = (
        [mark for finding in reading.findings for mark in finding.marks] if picture["map"] else []
    )
    return picture | {"marks": marks, "takesAnyPlace": bool(road_map and road_map.pieces)}


def _tree_picture(instance: Instance) -> Data:
    names, _, lengths, demands = zip(*instance.text_rows(), strict=True)
    return {
        "parent": instance.tree.parent,
        "names": names,
        "length": lengths,
        "demand": demands,
        "units": instance.units._asdict(),
        "map": map_of(instance),
        "isTree": True,
    }


def _roads_picture(road_map: RoadMap, depot: str) -> Data:
    """The depot and the stops over all the roads. They hang from the depot only so that the browser
    can place them."""
    names = [
        name for name in dict.fromkeys([depot, *road_map.stops]) if name in road_map.positions
    ][:MOST_ON_A_MAP]
    positions = {name: road_map.positions[name] for name in names} or {"?": road_map.lines[0][0]}
    first, *others = positions
    east, north = road_map.ground.stretch
    return {
        "parent": [NOWHERE, *[DEPOT] * len(others)],
        "names": [first, *others],
        "length": ["0"] * len(positions),
        "demand": [""] * len(positions),
        "map": {
            "points": list(positions.values()),
            "bends": [],
            "leftOut": road_map.lines,
            "stretch": (east, -north),
            "unit": "m" if road_map.ground.unit else "map units",
        },
        "isTree": False,
    }
