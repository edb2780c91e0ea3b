suites += {
  'obstacle_extremes': {
    'sources': files(
      'adjacent_doubles.c',
      'cliffs.c',
      'exact.c',
      'limits.c',
      'rooms.c',
      'solve.c',
      'turned.c',
    ),
  },
}
race_programs += {'obstacle_extremes': {'sources': files('race.c', 'solve.c')}}
