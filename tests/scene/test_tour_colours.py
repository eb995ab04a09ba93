from itertools import combinations

import numpy as np
import pytest

from tests.judge import Judge
from tests.trees import random_instance
from tree_cvrp import solve
from tree_cvrp.scene.palette import LOOK, MOST_LANES
from tree_cvrp.scene.tour_colours import tones_of

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
DEUTERANOPIA = [
    [0.367322, 0.860646, -0.227968],
    [0.280085, 0.672501, 0.047413],
    [-0.01182, 0.04294, 0.968881],
]
TO_XYZ = [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]]


def lab_under_deuteranopia(colour):
    rgb = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    x, y, z = np.cbrt(TO_XYZ @ np.clip(DEUTERANOPIA @ linear, 0, 1) / [0.9505, 1, 1.089])
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize(("theme", "lane"), [("light", 0), ("dark", 1)])
def test_the_colours_and_the_grey_lane_stay_apart_under_deuteranopia(theme, lane):
    seen = map(lab_under_deuteranopia, [*LOOK[theme], LOOK["lane"][lane]])
    assert min(np.linalg.norm(one - other) for one, other in combinations(seen, 2)) > 18


@pytest.mark.parametrize("seed", range(40))
def test_tours_that_share_a_road_look_different(seed):
    plan = solve(random_instance(seed, hubs=15))
    judge, on_road = Judge.of(plan.instance), {}
    for tour, tone in zip(plan.tours, tones_of(plan.instance.tree, plan.routes), strict=False):
        for road in {road for node, _ in tour.deliveries for road in judge.path(node)}:
            on_road.setdefault(road, []).append(tone)
    # Only the first few are ever drawn as lanes; more make a band.
    assert all(
        len(set(tones[:MOST_LANES])) == len(tones[:MOST_LANES]) for tones in on_road.values()
    )
