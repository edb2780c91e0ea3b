"""From a warehouse's map and a list of picks to the cost of each trip, and a charger's place."""
import csv
from pathlib import Path

import numpy as np
import rlink

DATA = Path(__file__).parent / "data"
TURN_COST = 2  # A turn takes as long as driving past two cells.

region = rlink.Region(DATA / "warehouse.txt")
with open(DATA / "picks.csv") as file:
    picks = {row["name"]: (float(row["x"]), float(row["y"])) for row in csv.DictReader(file)}

matrix = region.matrix(list(picks.values()), turn_cost=TURN_COST)
assert matrix.lengths is not None and matrix.turns is not None
for name, costs in zip(picks, matrix.lengths + TURN_COST * matrix.turns):
    print(f"{name:8}", *(f"{cost:4.0f}" for cost in costs))

# The charger goes in the cell from which the trips to all picks cost least in all.
fields = [region.distances(pick, turn_cost=TURN_COST) for pick in picks.values()]
total = np.array([field.costs for field in fields]).sum(axis=0)
row, column = np.unravel_index(np.nanargmin(total), total.shape)
charger = np.add(region.origin, np.multiply((column, row), region.step))
print(f"the charger goes at {charger}, where the trips cost {total[row, column]:.0f}")
region.field(charger, TURN_COST).save("charger.svg")
