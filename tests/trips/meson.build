suites += {
  'trips': {
    'sources': files(
      '../obstacles/checks.c',
      '../obstacles/routes/brute_route.c',
      '../obstacles/routes/trips.c',
      'counts.c', 'exact.c',
      'limits.c',
    ),
  },
}
race_programs += {'trips': {'sources': files('race.c')}}
