"""From a robot's map to a batch of routes that keep clear of the walls."""
from pathlib import Path

import numpy as np
import rlink

ROBOT_RADIUS = 0.25  # In meters, as is all of a ROS map.

region = rlink.Region(Path(__file__).parent / "data" / "robot-map.yaml", clearance=ROBOT_RADIUS)
dock = (-8.5, -4.5)
stops = np.array([(8.5, 4.5), (8.5, -4.5), (-8.5, 4.5), (0, 0)])

# The robot leaves its dock facing +x, and a turn takes as long as driving a meter.
routes = region.routes(np.tile(dock, (len(stops), 1)), stops, heading="+x", turn_cost=1)
found = routes.turns >= 0
print(f"{found.sum()} routes, with {routes.turns[found].sum()} turns in all")
for stop, route in zip(stops, (routes[i] for i in range(len(routes)))):
    print(f"to {stop}: {route.length:.2f} m" if route else f"to {stop}: no way")
routes.save("routes.svg")
