bench_sources += files(
  'search.c',
  'queries/grid_bfs.c',
  'queries/grid_paths.c',
  'queries/scenarios.c',
)
