core_sources += files(
  'backtrack.c',
  'bundles.c',
  'chords.c',
  'costs.c',
  'ends.c',
  'goals.c',
  'paths.c',
  'ray_sweep.c',
  'route.c',
  'route_search.c',
)
