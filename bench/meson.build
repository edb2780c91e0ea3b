# A folder adds its files to `bench_sources`. For a rival that is installed, it also adds to
# `bench_dependencies`, and says so with a -D flag in `bench_args`. C++ needs `has_cpp`.
has_cpp = add_languages('cpp', required: false, native: false)
has_readers = not is_disabler(io_internal)

bench_sources = files(
  'harness/controls.c',
  'harness/inputs.c',
  'harness/main.c',
  'harness/measure.c',
  'harness/print.c',
)
bench_dependencies = [core_internal]
bench_args = ['-DRLINK_BENCH_BUILD="@0@"'.format(get_option('buildtype'))]
if cc.has_header('valgrind/callgrind.h')
  bench_args += '-DRLINK_BENCH_CALLGRIND'
endif
if has_readers
  bench_dependencies += io_internal
  bench_args += '-DRLINK_BENCH_READS_FILES'
endif

foreach folder : [
  'array',
  'tree',
  'prepare',
  'grid',
  'read',
  'simple',
  'simple_extremes',
  'obstacles',
  'obstacle_extremes',
  'host',
  'command',
]
  if import('fs').exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach
