suites += {
  'routes': {'sources': files('../checks.c', 'brute_route.c', 'exact.c', 'limits.c', 'trips.c')},
}
race_programs += {'routes': {'sources': files('race.c')}}
