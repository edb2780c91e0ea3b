core_sources += files(
  'corridor.c',
  'distances.c',
  'forest.c',
  'histograms.c',
  'index.c',
  'interval_walk.c',
  'intervals.c',
  'lengths.c',
  'path.c',
  'query.c',
  'slab_tree.c',
  'windows.c',
)
