# lib/ can hide internal names only in machine code, so link-time optimization stays off.
library_args = strict_args + cc.get_supported_arguments('-fno-lto')

# Each folder adds to `core_sources`. The tracer compiles three groups of them in different ways.
core_sources = []
subdir('prim')
primitive_sources = core_sources

core_sources = []
foreach folder : [
  'geom',
  'geom/prepare',
  'geom/locate',
  'geom/grid',
  'geom/building',
  'geom/cut',
  'geom/generate',
  'rlink',
  'rlink/calls',
  'rlink/lms',
  'rlink/simple',
  'rlink/simple/extremes',
  'rlink/obstacles/maps',
  'rlink/obstacles/search',
  'rlink/obstacles/extremes',
  'rlink/obstacles/routes',
  'rlink/segments',
  'rlink/trips',
  'rlink/stops',
]
  subdir(folder)
endforeach
geometry_sources = core_sources

libm = cc.find_library('m', required: false)
core_dependencies = prim_dependencies + [libm]

# Tests and benchmarks link this archive, in which internal functions stay reachable.
core_archive = static_library(
  'rlink-internal',
  runtime_sources + primitive_sources + geometry_sources,
  c_args: library_args + prim_args,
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
