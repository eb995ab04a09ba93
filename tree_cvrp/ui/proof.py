"""Proof: see why the guarantee is 1.35078."""

from collections.abc import Callable
from math import isfinite

import streamlit as st

from tree_cvrp.charts.proof import LONGEST, curves_figure, star_figure, winners_figure
from tree_cvrp.core.formulas import FORMULAS
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.tree import GUARANTEE
from tree_cvrp.proof.errata import ERRATA
from tree_cvrp.proof.mixes import excess_of, roads_of
from tree_cvrp.proof.ratios import WorstCase, best_mix, ratio, worst_case
from tree_cvrp.proof.stars import theorem_2_star, tight_star
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.lesson.guarantee import CITATION
from tree_cvrp.scene.lesson.laboratory import case_picture
from tree_cvrp.scene.words import GUARANTEE_TEXT, case_title, symbols
from tree_cvrp.ui.components import chart, show_component, stacking_columns
from tree_cvrp.ui.visit import pick_tree, remembered

_CASES = ("1", "2A", "2B", "3A", "base-c")
_TABS = {
    "round": "The worst round",
    "stars": "Trees that come close",
    "errata": "The paper's misprints and gaps",
}
_MIX, _WINNERS, _FORMULAS = "The mix", "Winners", "Formulas"
_LEAVES = (3, 5, 11, 21, 101, 1001)

_worst_case = st.cache_resource(max_entries=128, show_spinner=False)(worst_case)


def show() -> None:
    st.markdown(
        f"**Why {GUARANTEE_TEXT}?** It is the worst ratio, of what is driven to what is cleared,"
        " that the best strategy of any case can have. [Learn proves it](learn#the-constant);"
        " here you can try to break it."
    )
    cases, stars, errata = st.tabs(list(_TABS.values()), **remembered("proof", "tab", _TABS))
    if cases.open:
        with cases:
            _cases()
    if stars.open:
        with stars:
            _stars()
    with errata:
        st.markdown("\n".join(f"1. {erratum}" for erratum in ERRATA), width=900)
        st.caption(CITATION)


@st.fragment
def _cases() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        case = st.segmented_control(
            "Case (3B is Case 2 with b = 0)",
            _CASES,
            default="2A",
            required=True,
            format_func=case_title,
        )
        offered = list(FORMULAS[case])
        switched_on = st.pills(
            "Strategies switched on",
            offered,
            selection_mode="multi",
            default=offered,
            key=f"on {case}",
        )
        restricted = case == "2B" and st.checkbox("Only w₄ ≥ w₂, as in Appendix B")
    strategies = tuple(name for name in offered if name in switched_on)
    if not strategies:
        st.info("Switch on at least one strategy.")
        return
    worst = _worst_case(case, strategies, restricted)
    _verdict(case, worst)

    controls, picture, charts = stacking_columns("case", [5, 9, 10])
    with controls:
        lengths = _sliders(case, worst)
    with picture:
        winner = min(
            strategies, key=lambda name: round(float(ratio(FORMULAS[case][name], lengths)), 12)
        )
        show_component("case_picture", **case_picture(case, lengths, winner))
    with charts:
        _one_chart(case, strategies, lengths, worst, restricted)


def _one_chart(
    case: str,
    strategies: tuple[str, ...],
    lengths: dict[str, float],
    worst: WorstCase,
    restricted: bool,
) -> None:
    views = {
        f"Along {symbols(name)}": name for name in roads_of(case) if name in ("a", "b", "b'", "w4")
    }
    offered = [_MIX, *views, *[_WINNERS] * case.startswith("2"), _FORMULAS]
    view = st.segmented_control(
        "Show", offered, default=offered[0], required=True, label_visibility="collapsed"
    )
    if view == _MIX:
        _mix(case, strategies, worst, restricted)
    elif view == _FORMULAS:
        _formulas(case, strategies, lengths)
    elif view == _WINNERS:
        chart(winners_figure(case, strategies, lengths), "Which strategy wins for each a and b")
    else:
        chart(
            curves_figure(case, strategies, lengths, views[view]),
            "Each strategy's ratio, and the best of them",
        )


def _mix(case: str, strategies: tuple[str, ...], worst: WorstCase, restricted: bool) -> None:
    if not isfinite(worst.ratio):
        st.markdown(
            "No mix helps: each of these strategies drives a road on which it clears nothing."
        )
        return
    t = worst.ratio - 1
    shares = best_mix(case, strategies, t, restricted)
    parts = ", ".join(f"**{share:.3%}** of Strategy {name}" for name, share in shares.items())
    st.markdown(
        f"The worst tree shows that the ratio is **no better** than {worst.ratio:.5f}. "
        f"This mix shows that it is **no worse**, at any lengths: {parts}."
    )
    lines = [f"| Road | lanes wasted − {t:.5f} × cleared |", "|---|--:|"]
    for road, excess in excess_of(case, shares, t).items():
        lines.append(
            f"| {symbols(road)} | {round(excess, 4) + 0:+.4f} |".replace("-", "−").replace(
                "+0.0000", "0"
            )
        )
    st.markdown("\n".join(lines))
    st.caption("Where a road is over 0, roads that are at least as long have that much to spare.")


def _verdict(case: str, worst: WorstCase) -> None:
    where = ", ".join(
        f"{symbols(name)} = {round(value, 5):g}" for name, value in worst.lengths.items()
    )
    value = f"{worst.ratio:.6f}" if isfinite(worst.ratio) else "unbounded"
    found = f"**Worst ratio: {value}**, computed by Appendix A's method, at {where}."
    with st.container(horizontal=True, vertical_alignment="center"):
        if worst.ratio <= GUARANTEE + 1e-7:
            st.success(f"{found} The guarantee holds.")
        else:
            st.error(f"{found} The guarantee breaks.")
        there = {f"{case} {name}": round(value, 2) for name, value in worst.lengths.items()}
        st.button("Move the sliders there", on_click=lambda: st.session_state.update(there))


def _sliders(case: str, worst: WorstCase) -> dict[str, float]:
    lengths = {}
    names = roads_of(case)
    with st.container(horizontal=True, gap="small"):
        for name in names:
            st.session_state.setdefault(f"{case} {name}", round(worst.lengths[name], 2))
            lengths[name] = st.slider(
                symbols(name), 0.0, LONGEST, step=0.01, key=f"{case} {name}", width=110
            )
    for prime in ("", "'"):
        three = [name for name in names if name in (f"w1{prime}", f"w2{prime}", f"w3{prime}")]
        lengths |= dict(
            zip(three, sorted((lengths[name] for name in three), reverse=True), strict=True)
        )
    st.caption(
        "a is the road to the q-node, b the road to a p-node, and each w a leaf's, with w₁ ≥ w₂"
        " ≥ w₃."
    )
    return lengths


def _formulas(case: str, strategies: tuple[str, ...], lengths: dict[str, float]) -> None:
    ratios = {name: float(ratio(FORMULAS[case][name], lengths)) for name in strategies}
    lines = ["| Strategy | cost | decrease | ratio here |", "|---|---|---|--:|"]
    for name, value in ratios.items():
        vehicles, cost, decrease = map(symbols, FORMULAS[case][name])
        shown = (
            f"**✓&nbsp;{value:.4f}**" if value <= min(ratios.values()) + 1e-12 else f"{value:.4f}"
        )
        lines.append(f"| **{name}:** {vehicles} | {cost} | {decrease} | {shown} |")
    st.markdown("\n".join(lines))
    st.caption(
        "W = w₁+w₂+w₃+w₄, and V = w₁+w₂+w₃. Costs are the most, and decreases the least, that can"
        " occur."
    )


@st.cache_resource(show_spinner=False, max_entries=2)
def _ratios(family: str, _star: Callable[[int], Instance]) -> list[float]:
    return [solve(_star(leaves)).ratio for leaves in _LEAVES]


def _stars() -> None:
    families = ("Theorem 2's star", "The algorithm's worst star")
    if (
        st.segmented_control(
            "Star", families, default=families[0], required=True, label_visibility="collapsed"
        )
        == families[0]
    ):
        st.subheader("No algorithm beats 4/3 against this bound", anchor=False)
        st.markdown(
            "Theorem 2: a trunk of length 1, then 2n+1 leaves that each want just over half a load."
            " The optimum is 8n+4, and the bound only 6n+4."
        )
        optimum = [4 * leaves / (3 * leaves + 1) for leaves in _LEAVES]
        series = {
            "a run of the algorithm": _ratios("theorem 2", theorem_2_star),
            "the optimum": optimum,
        }
        chart(star_figure(_LEAVES, series, 4 / 3, "4/3"), "Theorem 2's star tends to 4/3")
        _explore_buttons(theorem_2_star)
    else:
        st.subheader(f"This algorithm tends to {GUARANTEE_TEXT}", anchor=False)
        st.markdown(
            f"The same star on a trunk of length {GUARANTEE_TEXT}. Almost every round is then the"
            " worst case of Subcase 2A, so the guarantee cannot be lowered."
        )
        series = {"a run of the algorithm": _ratios("tight", tight_star)}
        chart(
            star_figure(_LEAVES, series, GUARANTEE, GUARANTEE_TEXT),
            "The algorithm's own star tends to 1.35078",
        )
        _explore_buttons(tight_star)
    st.caption(
        f"{GUARANTEE_TEXT} is not the best known: Becker (2018) reaches 4/3, and Mathieu and Zhou"
        " (2021) give a PTAS."
    )


def _explore_buttons(star: Callable[[int], Instance]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text("Explore it, with leaves:")
        for leaves in _LEAVES:
            if st.button(f"{leaves:,}", key=f"{star.__name__} {leaves}"):
                pick_tree(star(leaves), "explore")
