"""The colours of every picture and chart. `look.json` holds those that the browser shares."""

import json
from pathlib import Path

LOOK = json.loads((Path(__file__).parent.parent / "look.json").read_text(encoding="utf-8"))

PALETTE: tuple[str, ...] = tuple(LOOK["light"])
"""Chosen so that any two, and each and a grey lane, stay apart under deuteranopia."""
WASTE, PRICE = (LOOK[part][0] for part in ("waste", "price"))
INK, GREY, BAND, FAINT = "#222222", "#6b7079", "#9db3cf", "#e2e4e8"

MOST_LANES: int = LOOK["mostLanes"]
"""More than this on one edge cannot be counted at a glance, and become a band."""
