# A folder adds its files to `bench_sources`. For a rival that is installed, it also adds to
# `bench_dependencies`, and says so with a -D flag in `bench_args`. C++ needs `has_cpp`.
has_cpp = add_languages('cpp', required: false, native: false)
has_readers = not is_disabler(io_internal)

harness_sources = files(
  'harness/checks.c',
  'harness/fork.c',
  'harness/inputs.c',
  'harness/main.c',
  'harness/measure.c',
  'harness/planted_bounds.c',
  'harness/print.c',
  'harness/schedules.c',
)
bench_sources = files('harness/planted_models.c')
bench_dependencies = [openmp]
bench_args = ['-DRLINK_BENCH_BUILD="@0@"'.format(get_option('buildtype'))]
# Meson remembers that a header was missing, but looks again for a dependency.
valgrind = dependency('valgrind', required: false)
if valgrind.found()
  bench_args += '-DRLINK_BENCH_CALLGRIND'
endif
if has_readers
  bench_args += '-DRLINK_BENCH_READS_FILES'
endif
harness_args = bench_args

foreach folder : [
  'array',
  'tree',
  'generic',
  'prepare',
  'building',
  'read',
  'simple',
  'simple/extremes',
  'obstacles',
  'obstacles/extremes',
  'obstacles/routes',
  'segments',
  'trips',
  'stops',
  'host',
  'command',
]
  subdir(folder)
endforeach

missing_rivals = []
foreach name, flag : {
  'boost-polygon': 'BOOST',
  'geos': 'GEOS_VALIDITY',
  'gnu-parallel': 'GNU_PARALLEL',
  'igraph': 'IGRAPH',
  'tbb': 'TBB',
  'vqsort': 'VQSORT',
}
  missing_rivals += '-DRLINK_BENCH_' + flag in bench_args ? [] : name
endforeach
bench_args += '-DRLINK_BENCH_MISSING_RIVALS="@0@"'.format(' '.join(missing_rivals))

subdir('package')
