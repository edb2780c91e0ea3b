"""From a GDSII layer to a wire that keeps its spacing from the metal that is there."""
import gdspy  # type: ignore[import]
import rlink

METAL, WIDTH, SPACING = 1, 0.2, 0.2  # In micrometers.


def write_layout(path: str) -> None:
    cell = gdspy.Cell("BLOCK")
    for low, high in [((2, -1), (3, 4)), ((2.5, 3), (6, 4)), ((7, 1), (8, 7))]:
        cell.add(gdspy.Rectangle(low, high, layer=METAL))
    library = gdspy.GdsLibrary()
    library.add(cell)
    library.write_gds(path)


write_layout("block.gds")
layout = gdspy.GdsLibrary(infile="block.gds")
block = layout.top_level()[0]

# The shapes overlap, and the wire's center line stays half its width and the spacing from them.
metal = block.get_polygons(by_spec=True)[METAL, 0]
region = rlink.Region(obstacles=metal, frame=(-1, -1, 11, 7), clearance=WIDTH / 2 + SPACING)
wire = region.path((0, 0), (9.5, 5, 10, 6))  # The second pin is a box.

block.add(gdspy.FlexPath(wire.points, WIDTH, layer=METAL))
layout.write_gds("routed.gds")
print(f"a wire of {wire.links} segments, {SPACING} from other metal, {wire.length:.1f} long")
