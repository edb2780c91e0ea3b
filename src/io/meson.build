io_packages = ['libpng', 'yajl', 'yaml-0.1']
io_dependencies = [libm]
has_io = true
foreach name : io_packages
  library = dependency(name, required: get_option('io'), include_type: 'system')
  io_dependencies += library
  has_io = has_io and library.found()
endforeach

io_internal = disabler()
if not has_io
  subdir_done()
endif

io_sources = []
subdir('read')
subdir('write')

io_archive = static_library(
  'rlink-io-internal',
  io_sources,
  c_args: library_args,
  include_directories: internal_headers,
  dependencies: io_dependencies,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
io_internal = declare_dependency(
  link_with: io_archive,
  dependencies: [core_internal, io_dependencies],
)
