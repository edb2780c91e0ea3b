core_sources += files(
  'apart.c',
  'centering.c',
  'nearest.c',
  'options.c',
  'pairs.c',
  'stubs.c',
  'terminals.c',
  'trip.c',
)
