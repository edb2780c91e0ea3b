"""Draws the example floor plan and robot map as ROS maps: example_maps.py FOLDER.

Both places are made up. The robot map is what a simulated laser scanner sees of a warehouse, so it
has the ragged walls and unknown corners of a real one. Lengths are in meters.
"""
import math
import random
import struct
import sys
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

Box = tuple[float, float, float, float]
Point = tuple[float, float]

OCCUPIED, UNKNOWN, FREE = 0, 205, 254

ROOMS: list[Box] = [
    (0, 0, 9, 8), (9.5, 0, 18, 8), (18.5, 0, 31, 11), (31.5, 2, 40, 8), (40.5, 2, 48, 13),
    (3, 8.5, 18, 11), (31.5, 8.5, 40, 11), (7.5, 11, 10, 24), (0, 11.5, 7, 17), (0, 17.5, 7, 24),
    (0, 24.5, 16, 30), (10.5, 11.5, 18, 17), (10.5, 17.5, 18, 21), (16.5, 21.5, 33, 27),
    (28.5, 11.5, 40, 21), (40.5, 13.5, 48, 21), (33.5, 21.5, 41, 30), (41.5, 21.5, 48, 30),
]
DOORS: list[Box] = [
    (6, 8, 7.5, 8.5), (15.5, 8, 17, 8.5), (18, 9, 18.5, 10.5), (31, 3, 31.5, 4.5),
    (31, 9, 31.5, 10.5), (37.5, 8, 39, 8.5), (40, 9, 40.5, 10.5), (7, 12.5, 7.5, 14),
    (7, 21.5, 7.5, 23), (8, 24, 9.5, 24.5), (10, 14.5, 10.5, 16), (15.5, 17, 17, 17.5),
    (16, 25, 16.5, 26.5), (33, 11, 34.5, 11.5), (29.5, 21, 31, 21.5), (45.5, 13, 47, 13.5),
    (40, 18.5, 40.5, 20), (33, 22.5, 33.5, 24), (41, 27.5, 41.5, 29), (9, 1, 9.5, 2.5),
]
FURNITURE: list[Box] = [
    (3.5, 3.5, 7, 5.5), (11.5, 1.5, 13, 6), (14.5, 1.5, 16, 6), (22, 8, 27.5, 10),
    (21.5, 3, 22.5, 4), (27, 3, 28, 4), (34, 4, 38, 6), (43, 4.5, 45.5, 10.5),
    (2, 13.5, 5, 15), (2, 19.5, 4, 22), (3, 26.5, 6.5, 28.5), (10.5, 26, 14, 28.5),
    (13, 13, 16, 15), (20, 23.5, 21, 27), (24.5, 21.5, 25.5, 25), (29, 23.5, 30, 27),
    (30.5, 13.5, 38, 14.5), (28.5, 16, 36, 17), (32, 18.5, 38, 19.5), (42.5, 16, 46, 18.5),
    (36, 23.5, 38.5, 28.5), (43, 23, 46.5, 25),
]

WAREHOUSE: list[Box] = [(-10, -6, 4, 6), (4, -6, 10, 1), (4.2, 2, 10, 6), (7.6, 1, 8.6, 2)]
RACKS: list[Box] = [
    (-6.6, -6, -6.4, -1.6), (-10, -1.8, -8, -1.6), (-8.6, 0.2, -2.6, 1.1), (-10, 2.2, -4, 3.1),
    (-8.6, 4.1, -2.6, 4.9), (-4.8, -4.6, -3.9, -1), (-2.4, -6, -1.5, -2.2), (-1.2, 0.4, -0.3, 6),
    (1.2, 1.8, 2.1, 4.8), (3.8, -6, 4, -3), (3.8, -1.4, 4, 1), (5.4, -1.2, 10, -0.5),
    (6.6, 3.4, 9.2, 3.9),
]
PILLARS: list[Point] = [(0.4, -1), (2.2, -3.6), (-5.6, -0.6), (5.6, 4.6)]
PALLETS: list[tuple[Point, float]] = [((0.3, -4.2), 0.5), ((6.2, -3.8), 0.3), ((8.2, -2.8), 1.1),
                                      ((2.2, -0.2), 0.9)]
SCANNER_RANGE = 4.5


def in_any(boxes: list[Box], x: float, y: float) -> bool:
    return any(x0 < x < x1 and y0 < y < y1 for x0, y0, x1, y1 in boxes)


def on_floor(x: float, y: float) -> bool:
    return in_any(ROOMS + DOORS, x, y) and not in_any(FURNITURE, x, y)


def on_pallet(x: float, y: float) -> bool:
    return any(abs((x - cx) * math.cos(turn) + (y - cy) * math.sin(turn)) < 0.6
               and abs((y - cy) * math.cos(turn) - (x - cx) * math.sin(turn)) < 0.4
               for (cx, cy), turn in PALLETS)


def in_warehouse(x: float, y: float) -> bool:
    return (in_any(WAREHOUSE, x, y) and not in_any(RACKS, x, y) and not on_pallet(x, y)
            and all(math.dist((x, y), pillar) > 0.3 for pillar in PILLARS))


class Map:
    """Gray levels in rows from the bottom up."""

    def __init__(self, bounds: Box, resolution: float, is_free: Callable[[float, float], bool]):
        self.origin, self.resolution = bounds[:2], resolution
        xs, ys = ([low + (i + 0.5) * resolution for i in range(round((high - low) / resolution))]
                  for low, high in (bounds[::2], bounds[1::2]))
        self.rows = [bytearray(FREE if is_free(x, y) else OCCUPIED for x in xs) for y in ys]

    def png(self) -> bytes:
        def chunk(body: bytes) -> bytes:
            return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

        header = struct.pack(">IIBBBBB", len(self.rows[0]), len(self.rows), 8, 0, 0, 0, 0)
        pixels = zlib.compress(b"".join(b"\0" + row for row in reversed(self.rows)), 9)
        return b"\x89PNG\r\n\x1a\n" + b"".join(
            map(chunk, (b"IHDR" + header, b"IDAT" + pixels, b"IEND")))

    def save(self, stem: Path) -> None:
        stem.with_suffix(".png").write_bytes(self.png())
        stem.with_suffix(".yaml").write_text(
            f"image: {stem.name}.png\nmode: trinary\nresolution: {self.resolution}\n"
            f"origin: [{self.origin[0]}, {self.origin[1]}, 0]\n"
            "negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n")


def beam(start: tuple[int, int], angle: float, cells: float) -> Iterator[tuple[int, int]]:
    for step in range(round(2 * cells)):
        yield (round(start[0] + step / 2 * math.cos(angle)),
               round(start[1] + step / 2 * math.sin(angle)))


def scan(truth: Map) -> None:
    """Replaces the map by what a scanner sees from a lattice of stops, with noisy ranges."""
    noise = random.Random(1)
    seen = [bytearray([UNKNOWN]) * len(row) for row in truth.rows]
    stops = [(x, y) for y in range(12, len(seen), 38) for x in range(20, len(seen[0]), 43)
             if truth.rows[y][x] == FREE]
    echoes = []
    for stop in stops:
        for ray in range(720):
            before = stop
            for x, y in beam(stop, ray * math.tau / 720, SCANNER_RANGE / truth.resolution):
                if truth.rows[y][x] != FREE:
                    echoes.append(before if noise.random() < 0.025 else (x, y))
                    break
                seen[y][x] = FREE
                before = x, y
    for x, y in echoes:
        seen[y][x] = OCCUPIED
    truth.rows = seen


def main() -> None:
    folder = Path(sys.argv[1])
    Map((0, 0, 48, 30), 0.5, on_floor).save(folder / "plan")
    warehouse = Map((-10.5, -6.5, 10.5, 6.5), 0.05, in_warehouse)
    scan(warehouse)
    warehouse.save(folder / "robot-map")


if __name__ == "__main__":
    main()
