suites += {
  'obstacles': {
    'sources': files('checks.c', 'distances.c', 'faults.c', 'hops.c', 'limits.c', 'search.c'),
  },
}
race_programs += {'obstacles': {'sources': files('race.c')}}
