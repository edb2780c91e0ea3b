image: robot-map.png
mode: trinary
resolution: 0.05
origin: [-10.5, -6.5, 0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
