openmp = dependency('openmp', language: 'c', required: get_option('openmp'))
hwloc = dependency('hwloc', version: '>= 2.1', required: get_option('hwloc'))
libm = cc.find_library('m', required: false)
core_dependencies = [openmp, hwloc, dependency('threads'), libm]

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
  c_args: strict_args + (hwloc.found() ? ['-DRLINK_HAVE_HWLOC'] : []),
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
