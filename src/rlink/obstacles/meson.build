core_sources += files(
  'beams.c',
  'crossing_lists.c',
  'distance_map.c',
  'paths.c',
  'search.c',
  'slab_graph.c',
  'taut.c',
)
