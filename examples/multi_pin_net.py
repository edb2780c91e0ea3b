"""From the pins of one net to a tree of wires, which joins the nearest pin at each step."""
import numpy as np
import rlink

PINS = [(1, 1), (18, 2), (9, 7), (2, 11), (18, 11), (12, 1)]
BLOCKS = [(4, 0, 7, 5), (4, 8, 12, 10), (11, 3, 16, 6), (14, 8, 16, 12)]

region = rlink.Region((0, 0, 20, 12), obstacles=BLOCKS, clearance=0.5)

# Each link that is laid is a flat box, from any point of which the next wire may start.
tree, waiting, length = [PINS[0]], PINS[1:], 0.0
while waiting:
    wire = region.path(tree, waiting, turn_cost=1)
    assert wire.end is not None, "a pin is walled in"
    tree += [waiting.pop(wire.end), *np.hstack([wire.points[:-1], wire.points[1:]]).tolist()]
    length += wire.length
print(f"{len(PINS)} pins joined by {length:g} of wire")
wire.save("net.svg")  # The last wire, and the tree that it starts from.
