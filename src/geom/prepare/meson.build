core_sources += files(
  '../region.c',
  'corners.c',
  'faults.c',
  'outline.c',
  'parts.c',
  'pinches.c',
  'prepare.c',
  'prepare_calls.c',
  'ranks.c',
  'slabs.c',
  'sweep.c',
)
