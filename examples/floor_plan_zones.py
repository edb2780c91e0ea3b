"""From a floor plan in Shapely to the zones that are so many links from its door."""
import rlink
from shapely.geometry import LineString, box, shape  # type: ignore[import]

floor = box(0, 0, 20, 12).difference(box(12, 8, 20, 12))
walls = [LineString([(6, 0), (6, 9)]), LineString([(10, 12), (10, 3), (16, 3)])]
pillars = [box(x, 5, x + 1, 6) for x in (2, 13, 17)]

region = rlink.Region(floor, obstacles=walls + pillars, clearance=0.3)
door = (0.3, 1, 0.3, 2)
for zone in region.map(door).zones():
    print(f"{zone.links} links: {shape(zone).area:.1f} square meters")
