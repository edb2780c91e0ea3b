core_sources += files(
  'chain.c',
  'distance.c',
  'extremes.c',
  'partition.c',
  'point_arguments.c',
  'queries.c',
  'routes.c',
  'zones.c',
)
