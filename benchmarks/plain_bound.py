"""The baseline for the command line: read a CSV as decimals, and sum the lower bound."""

import csv
import math
import sys
from decimal import Decimal

with open(sys.argv[1], newline="") as file:
    rows = list(csv.DictReader(line for line in file if not line.startswith("#")))
capacity = Decimal(sys.argv[2])
total = {row["node"]: Decimal(row["demand"]) for row in rows}
bound = Decimal(0)
for row in reversed(rows[1:]):  # The benchmark's files list parents first.
    total[row["parent"]] += total[row["node"]]
    bound += 2 * Decimal(row["length"]) * math.ceil(total[row["node"]] / capacity)
print(bound)
