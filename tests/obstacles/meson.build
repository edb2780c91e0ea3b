suites += {
  'obstacles': {
    'sources': files('bands.c', 'checks.c', 'distances.c', 'faults.c', 'limits.c', 'search.c'),
  },
}
race_programs += {'obstacles': {'sources': files('race.c')}}
if has_tracer
  suites += {
    'obstacle_hot_words': {
      'sources': files('checks.c', 'hot_words.c'),
      'dependencies': traced_library,
    },
  }
endif
