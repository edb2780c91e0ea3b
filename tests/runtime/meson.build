suites += {
  'runtime': {
    'sources': files('assertions.c', 'host_loops.c', 'limits.c', 'loop.c', 'memory.c', 'meter.c')
    + (hwloc.found() ? files('machine.c') : []),
  },
}

if has_openmp
  suites += {
    'small_jobs': {
      'sources': files('small_jobs.c'),
      'dependencies': declare_dependency(
        link_args: '-Wl,--wrap=omp_in_parallel,--wrap=omp_get_max_threads',
      ),
    },
  }
endif
race_programs += {'runtime': {'sources': files('race.c')}}
