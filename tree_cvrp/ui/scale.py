"""Compare's table, with each plan as a bar on one scale. It is plain HTML, so it needs no script
and no plotly."""

from html import escape
from pathlib import Path

import streamlit as st

from tree_cvrp.scene.compare.scale import CostRow, CostScale

_STYLE = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")


def show_scale(scale: CostScale) -> None:
    places = (
        f"--figures: {len(scale.columns)}; --proved: {scale.proved:.2%}; --shortest:"
        f" {scale.shortest:.2%}; --guarantee: {scale.guarantee:.2%}"
    )
    headings = "".join(
        f'<th scope="col" data-column="{column}">{column}</th>' for column in scale.columns
    )
    blame = "".join(
        f'<li><i class="{name}"></i>{escape(text)}</li>' for name, text in scale.blame.items()
    )
    if blame:
        blame = (
            f"<p>Of what the paper's algorithm drives above the lower bound:</p><ul>{blame}</ul>"
        )
    side = "before" if scale.proved > 0.5 else "after"
    proved = f'<span class="{side}">{escape(scale.proved_label)}</span>'
    st.html(f"""<style>{_STYLE}</style>
        <div class="scale{" proved" if scale.proved_label else ""}" style="{places}">
          <p>{escape(scale.opening)}</p>
          <table>
            <thead><tr>
              <th scope="col">algorithm</th>
              <th scope="col" class="ends">
                <div><span>{escape(scale.bound_label)}</span>
                <span>{escape(scale.guarantee_label)}</span></div>
              </th>{headings}
            </tr></thead>
            <tbody>{"".join(_row(row, scale.columns) for row in scale.rows)}</tbody>
          </table>
          <div class="under">{proved if scale.proved_label else ""}</div>
          {blame}
          <p class="aside">{"<br>".join(map(escape, scale.notes))}</p>
        </div>""")


def _row(row: CostRow, columns: list[str]) -> str:
    if row.place is None:
        bar = f"<em>{escape(row.remark)}</em>"
    else:
        stretches = '<i class="bound"></i><i class="unknown"></i><i class="algorithm"></i>'
        off = " off" if row.place > 1 else ""
        bar = f'<div class="bar{off}" style="--cost: {min(row.place, 1):.2%}">{stretches}</div>'
    cells = "".join(
        f'<td data-column="{column}">{escape(row.cells.get(column, ""))}</td>' for column in columns
    )
    mark = " <small>the paper's</small>" if row.is_papers else ""
    return (
        f'<tr class="{"papers" if row.is_papers else "rival"}"><th'
        f' scope="row">{escape(row.title)}{mark}</th><td'
        f' class="track"><div>{bar}</div></td>{cells}</tr>'
    )
