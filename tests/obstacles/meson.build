suites += {
  'obstacles': {
    'sources': files('bands.c', 'checks.c', 'distances.c', 'faults.c', 'limits.c', 'search.c'),
  },
}
race_programs += {'obstacles': {'sources': files('race.c')}}
