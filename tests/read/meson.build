suites += {
  'read': {
    'sources': files(
      'grids.c',
      'images.c',
      'inputs.c',
      'json.c',
      'numbers.c',
      'reading.c',
      'rings.c',
      'tables.c',
    ),
    'dependencies': [io_internal],
  },
}
race_programs += {'read': {'sources': files('race.c'), 'dependencies': [io_internal]}}
