bench_sources += files('context.c', 'grid.c', 'recursion.c', 'team.c')
if hwloc.found()
  bench_args += '-DRLINK_BENCH_HWLOC'
endif
