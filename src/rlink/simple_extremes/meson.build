core_sources += files(
  '../extremes.c',
  'boxes.c',
  'center.c',
  'core.c',
  'diagonal.c',
  'diameter.c',
  'eccentricity.c',
  'graph.c',
  'pairs.c',
  'rows.c',
  'sources.c',
  'sweeps.c',
)
