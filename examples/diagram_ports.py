"""From the nodes of a diagram to connectors that leave their ports squarely and keep apart."""
import rlink

NODES = {"source": (0, 8, 6, 14), "filter": (14, 14, 20, 20), "log": (14, 2, 20, 7),
         "merge": (28, 8, 34, 15)}

# A port lies on its node's wall. A connector leaves with one heading and arrives with another.
CONNECTORS = [((6, 12), "+x", (14, 17), "+x"), ((6, 10), "+x", (14, 5), "+x"),
              ((20, 17), "+x", (28, 13), "+x"), ((20, 5), "+x", (28, 10), "+x"),
              ((31, 8), "-y", (3, 8), "+y"), ((17, 14), "-y", (17, 7), "-y")]
starts, headings, ends, end_headings = zip(*CONNECTORS)

region = rlink.Region(obstacles=list(NODES.values()), frame=(-3, -3, 37, 23), clearance=1)
routes = region.routes(starts, ends, heading=headings, end_heading=end_headings,
                       stubs=True, centered=True, apart=0.5)
print(f"{len(routes)} connectors, with {routes.turns.sum()} bends")
routes.save("diagram.svg")
