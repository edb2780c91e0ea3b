# dependency('openmp') rejects any version of OpenMP that is newer than meson, which would leave a
# new compiler's build serial. So the compiler itself is asked.
openmp = dependency('', required: false)
if get_option('openmp').allowed()
  links_openmp = cc.links(
    '#include <omp.h>\nint main(void) { return omp_get_max_threads(); }',
    args: '-fopenmp',
    name: 'OpenMP',
  )
  reason = 'the compiler links no program with -fopenmp'
  if get_option('openmp').require(links_openmp, error_message: reason).allowed()
    openmp = declare_dependency(compile_args: '-fopenmp', link_args: '-fopenmp')
  else
    warning('rlink will run on one thread, since ' + reason)
  endif
endif
hwloc = dependency('hwloc', version: '>= 2.1', required: get_option('hwloc'))
libm = cc.find_library('m', required: false)
core_dependencies = [openmp, hwloc, dependency('threads'), libm]

# lib/ can hide internal names only in machine code, so link-time optimization stays off.
library_args = strict_args + cc.get_supported_arguments('-fno-lto')

core_sources = []
foreach folder : [
  'prim/runtime',
  'prim/array',
  'prim/tree',
  'geom/prepare',
  'geom/locate',
  'geom/grid',
  'geom/cut',
  'geom/generate',
  'rlink/simple',
  'rlink/simple_extremes',
  'rlink/obstacles',
  'rlink/obstacle_extremes',
]
  subdir(folder)
endforeach

# Tests and benchmarks link this archive, in which internal functions stay reachable.
core_archive = static_library(
  'rlink-internal',
  core_sources,
  c_args: library_args + (hwloc.found() ? ['-DRLINK_HAVE_HWLOC'] : []),
  include_directories: internal_headers,
  dependencies: core_dependencies,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_internal = declare_dependency(
  link_with: core_archive,
  include_directories: internal_headers,
  dependencies: core_dependencies,
)

subdir('io')
