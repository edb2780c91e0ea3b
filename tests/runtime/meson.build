suites += {
  'runtime': {
    'sources': files(
      'assertions.c',
      'host_loops.c',
      'limits.c',
      'loop.c',
      'memory.c',
      'meter.c',
      'nesting.c',
      'small_jobs.c',
    )
    + (hwloc.found() ? files('machine.c') : []),
    'dependencies': openmp,
  },
}
race_programs += {'runtime': {'sources': files('race.c')}}
