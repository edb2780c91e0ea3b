core_sources += files(
  'bands.c',
  'beams.c',
  'crossing_lists.c',
  'hands.c',
  'search.c',
  'slab_bands.c',
  'slab_graph.c',
)
