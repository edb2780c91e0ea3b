suites += {
  'simple': {
    'sources': files(
      'interval_tree.c',
      'scenes.c',
      'test_calls.c',
      'test_cost.c',
      'test_distances.c',
      'test_families.c',
      'test_partition.c',
      'test_paths.c',
      'test_sources.c',
    ),
  },
}
race_programs += {'simple': {'sources': files('race.c')}}
