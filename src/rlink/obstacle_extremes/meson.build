core_sources += files(
  'boxes.c',
  'center.c',
  'crossings.c',
  'diameter.c',
  'far_sets.c',
  'measure.c',
  'part.c',
  'reaches.c',
  'rounds.c',
  'survey.c',
  'wave.c',
)
