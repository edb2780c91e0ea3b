# What is installed beside the libraries: headers, the Fortran module, and files for finding them.

root = meson.project_source_root()
install_subdir(
  root / 'include/rlink',
  install_dir: get_option('includedir'),
  exclude_files: has_io ? [] : ['io.h', 'read.h', 'write.h'],
)

# A compiled module suits only the compiler that made it, so the source is installed.
fortran_folder = get_option('datadir') / 'rlink/fortran'
install_subdir(
  root / 'bindings/fortran',
  install_dir: fortran_folder,
  strip_directory: true,
  exclude_files: ['generate.py'],
)

# What a static library needs, which a shared one brings itself.
core_flags = ['-pthread', '-lm', '-ldl']
packages = {'rlink': hwloc.found() ? ['hwloc'] : [], 'rlink-io': io_packages}
is_static = kinds == 'static'

pkgconfig = import('pkgconfig')
foreach name, part : parts
  is_core = name == 'rlink'
  pkgconfig.generate(
    name: name,
    description: is_core ? 'Rectilinear link distance' : 'File formats and pictures for rlink',
    libraries: ['-L${libdir}', '-l' + name] + (is_static ? core_flags : []),
    libraries_private: is_static ? [] : core_flags,
    requires: (is_core ? [] : ['rlink = ' + meson.project_version()])
    + (is_static ? packages[name] : []),
    requires_private: is_static ? [] : packages[name],
    variables: is_core ? {'fortran_source': '${prefix}' / fortran_folder / 'rlink.F90'} : {},
  )
endforeach

if has_tracer
  pkgconfig.generate(
    name: 'rlink-trace',
    description: 'rlink on an emulated PRAM, which counts every load and store',
    extra_cflags: user_trace_args,
    libraries: ['-L${libdir}', '-lrlink-trace', trace_link_arg] + core_flags,
    requires: packages['rlink'] + (has_io ? packages['rlink-io'] : []),
  )
endif

cmake_folder = get_option('libdir') / 'cmake/rlink'
to_prefix = []
foreach level : cmake_folder.split('/')
  to_prefix += '..'
endforeach
foreach file : ['rlinkConfig.cmake', 'rlinkConfigVersion.cmake']
  configure_file(
    input: file + '.in',
    output: file,
    format: 'cmake@',
    configuration: {
      'VERSION': meson.project_version(),
      'MAJOR': meson.project_version().split('.')[0],
      'PREFIX': (
        import('fs').is_absolute(cmake_folder) ? get_option('prefix')
        : '${CMAKE_CURRENT_LIST_DIR}' / '/'.join(to_prefix)
      ),
      'LIBDIR': get_option('libdir'),
      'INCLUDEDIR': get_option('includedir'),
      'FORTRAN_FOLDER': fortran_folder,
      'KINDS': kinds,
      'HAS_IO': has_io.to_string(),
      'HAS_TRACER': has_tracer.to_string(),
      'TRACE_COMPILE_FLAGS': ';'.join(user_trace_args),
      'TRACE_LINK_FLAGS': ';'.join([trace_link_arg] + core_flags),
      'CORE_FLAGS': ';'.join(core_flags),
      'CORE_PACKAGES': ' '.join(packages['rlink']),
      'IO_PACKAGES': ' '.join(packages['rlink-io']),
    },
    install_dir: cmake_folder,
  )
endforeach
