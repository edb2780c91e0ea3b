has_io = get_option('io').allowed()
io_packages = []
io_formats = []
io_internal = disabler()
if not has_io
  subdir_done()
endif

# A library that is missing costs only its own format.
io_dependencies = [libm]
format_args = []
foreach format, package : {'png': 'libpng', 'json': 'yajl', 'yaml': 'yaml-0.1', 'gmp': 'gmp'}
  library = dependency(package, required: get_option(format), include_type: 'system')
  format_args += '-DRLINK_HAS_@0@=@1@'.format(format.to_upper(), library.found().to_int())
  if library.found()
    io_packages += package
    io_dependencies += library
    io_formats += format
  endif
  summary(format, library.found(), bool_yn: true, section: 'File formats')
endforeach

io_dependencies += declare_dependency(compile_args: format_args)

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
