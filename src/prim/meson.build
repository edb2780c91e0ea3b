# The libraries link no OpenMP runtime: a caller brings its own, as the benchmarks and tests do.
# dependency('openmp') rejects any version of OpenMP that is newer than meson, which would leave a
# new compiler's build without it. So the compiler itself is asked.
openmp_flag = '-fopenmp'
openmp_test = '#include <omp.h>\nint main(void) { return omp_get_max_threads(); }'
no_openmp = 'the compiler links no program with ' + openmp_flag
wants_openmp = get_option('openmp').allowed()
has_openmp = get_option('openmp').require(
  wants_openmp and cc.links(openmp_test, args: openmp_flag, name: 'OpenMP'),
  error_message: no_openmp,
).allowed()
if wants_openmp and not has_openmp
  warning('the benchmarks and tests will run on the pool alone, since ' + no_openmp)
endif
openmp_flags = has_openmp ? [openmp_flag] : []
openmp = declare_dependency(compile_args: openmp_flags, link_args: openmp_flags)

hwloc = dependency('hwloc', version: '>= 2.1', required: get_option('hwloc'))

prim_dependencies = [hwloc, dependency('threads'), dependency('dl', required: false)]
prim_args = hwloc.found() ? ['-DRLINK_HAVE_HWLOC'] : []

subdir('runtime')
subdir('array')
subdir('set')
subdir('tree')
subdir('generic')
subdir('step')
