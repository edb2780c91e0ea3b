io_sources = []
io_dependencies = []
subdir('read')
subdir('write')

io_internal = disabler()
if io_sources.length() > 0
  io_archive = static_library(
    'rlink-io-internal',
    io_sources,
    c_args: strict_args,
    include_directories: internal_headers,
    dependencies: io_dependencies,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
  io_internal = declare_dependency(
    link_with: io_archive,
    dependencies: [core_internal, io_dependencies],
  )
endif
