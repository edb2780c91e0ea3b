core_sources += files(
  'bands.c',
  'beams.c',
  'crossing_lists.c',
  'distance_map.c',
  'hands.c',
  'paths.c',
  'search.c',
  'slab_bands.c',
  'slab_graph.c',
)
