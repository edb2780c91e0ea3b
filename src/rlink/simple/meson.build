core_sources += files(
  'corridor.c',
  'distances.c',
  'forest.c',
  'index.c',
  'index_path.c',
  'interval_walk.c',
  'intervals.c',
  'methods.c',
  'query.c',
  'sources.c',
  'tree_passes.c',
)
