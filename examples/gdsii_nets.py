"""From a GDSII layer to wires that keep their spacing from the metal, and from one another."""
import gdspy  # type: ignore[import]
import rlink

METAL, WIDTH, SPACING = 1, 0.2, 0.2  # In micrometers.
NETS = [((0, 0), (10, 5)), ((0, 2), (6.5, 6)), ((4.5, 1), (10, -0.5)), ((0, 6), (4, 6))]


def write_layout(path: str) -> None:
    cell = gdspy.Cell("BLOCK")
    for low, high in [((2, -1), (3, 4)), ((2.5, 3), (5, 4)), ((7, 2), (8, 7))]:
        cell.add(gdspy.Rectangle(low, high, layer=METAL))
    library = gdspy.GdsLibrary()
    library.add(cell)
    library.write_gds(path)


write_layout("block.gds")
layout = gdspy.GdsLibrary(infile="block.gds")
block = layout.top_level()[0]

# The shapes overlap. A wire's center line stays half its width and the spacing from them, and a
# whole width and the spacing from another's. Centering leaves room for the wires to come.
metal = block.get_polygons(by_spec=True)[METAL, 0]
region = rlink.Region(obstacles=metal, frame=(-1, -1, 11, 7), clearance=WIDTH / 2 + SPACING)
wires = region.routes(*zip(*NETS), apart=WIDTH + SPACING, centered=True)

for net in range(len(wires)):
    if wires[net]:
        block.add(gdspy.FlexPath(wires[net].points, WIDTH, layer=METAL))
layout.write_gds("routed.gds")
wires.save("nets.svg")
print(f"{(wires.links > 0).sum()} of {len(NETS)} nets routed, {SPACING} from other metal")
