suites += {
  'obstacle_extremes': {
    'sources': files(
      '../checks.c',
      'adjacent_doubles.c',
      'cliffs.c',
      'exact.c',
      'limits.c',
      'rooms.c',
      'solve.c',
      'span.c',
      'turned.c',
    ),
  },
}
race_programs += {'obstacle_extremes': {'sources': files('race.c', 'solve.c')}}
