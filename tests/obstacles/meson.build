suites += {
  'obstacles': {
    'sources': files('checks.c', 'distances.c', 'faults.c', 'limits.c', 'search.c'),
  },
}
race_programs += {'obstacles': {'sources': files('race.c')}}
