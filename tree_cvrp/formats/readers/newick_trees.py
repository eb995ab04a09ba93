"""Newick trees, such as `((Mill:2,Farm:4)Gate:3)Yard;`. NHX comments can hold a demand."""

import re
from itertools import accumulate

import newick

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.formats.options import MAX_NESTING, Options, too_deep
from tree_cvrp.formats.readers.records import nested_table, only_the_first
from tree_cvrp.formats.tables import Contents, Exact

_MOST_STEPS = 20_000_000


def read(text: str, source: str, options: Options) -> Contents:
    options.limits.check_count(len(text), 2_000_000, "characters for Newick", source)
    options.limits.check_graph(text.count(",") + text.count("("), 0, source)
    depths = list(
        accumulate((c == "(") - (c == ")") for c in re.sub(r"'[^']*'|\[[^\]]*+\]?", "_", text))
    )
    if max(depths) > MAX_NESTING:
        raise too_deep(source)
    if depths[-1] or min(depths) < 0:
        raise InputError(
            f"{source}: its brackets do not pair up, so it is not valid Newick. Check that it is"
            " whole."
        )
    # The library goes over each character once for each bracket around it.
    options.limits.check_count(
        sum(depths), _MOST_STEPS, "characters times their depth for Newick", source
    )
    records: list[dict[str, str]] = []
    parents: list[int] = []
    try:
        trees = newick.loads(text.strip())
        stack = [(trees[0], -1)]
        while stack:
            node, parent = stack.pop()
            stack += [(child, len(records)) for child in reversed(node.descendants)]
            # The public `length` is a float, and 0 where none is given. The text as written is
            # better, if it is there.
            length = getattr(node, "_length", None) or node.length or ""
            records.append(
                {"name": node.unquoted_name or "", "length": Exact(length), **node.properties}
            )
            parents.append(parent)
    except RecursionError:
        raise too_deep(source) from None
    except (ValueError, IndexError, AssertionError) as error:
        raise InputError(
            f"{source}: it is not valid Newick ({quoted(str(error))}). Put a name that holds a"
            " space or : in 'quotes'."
        ) from None
    contents = Contents(source, [nested_table(source, records, parents)])
    if len(trees) > 1:
        contents.doubt(only_the_first("trees"))
    return contents
