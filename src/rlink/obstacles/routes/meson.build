core_sources += files(
  'backtrack.c',
  'batch.c',
  'bundles.c',
  'chords.c',
  'costs.c',
  'dead_ends.c',
  'ends.c',
  'landmarks.c',
  'ray_sweep.c',
  'route.c',
  'route_search.c',
  'sources.c',
)
