core_sources += files(
  'band_sweeper.c',
  'bands.c',
  'beam_chunks.c',
  'beams.c',
  'crossing_lists.c',
  'search.c',
  'search_state.c',
  'slab_bands.c',
  'slab_graph.c',
  'threaded_search.c',
)
