core_sources += files(
  'batch.c',
  'crossings.c',
  'eccentricity.c',
  'graph.c',
  'guide.c',
  'hops.c',
  'maps.c',
  'paths.c',
  'search.c',
  'segments.c',
  'sight.c',
  'taut.c',
)
