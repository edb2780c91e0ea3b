# What users need for benchmarks of their own: the harness with its main(), and the report.

harness_archive = static_library(
  'rlink-bench-internal',
  harness_sources,
  c_args: library_args + harness_args + ['-DRLINK_BENCH_MISSING_RIVALS=""'],
  include_directories: [internal_headers, '..'],
  dependencies: openmp,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
joined = custom_target(input: harness_archive, output: 'harness-joined.o', command: join_objects)
sealed = custom_target(input: joined, output: 'harness.o', command: seal_object)
static_library('rlink-bench', sealed, pic: true, install: true)
install_headers('../bench.h', subdir: 'rlink')

bench_packages = {'rlink-bench': has_io ? 'rlink-io' : 'rlink'}
if has_tracer
  bench_packages += {'rlink-bench-trace': 'rlink-trace'}
endif
foreach name, library : bench_packages
  pkgconfig.generate(
    name: name,
    description: 'The harness of the benchmarks, on ' + library,
    libraries: ['-L${libdir}', '-lrlink-bench', '-lm'] + openmp_flags,
    requires: library + ' = ' + meson.project_version(),
  )
endforeach

report_folder = get_option('datadir') / 'rlink'
install_subdir('../report', install_dir: report_folder, exclude_directories: '__pycache__')
configure_file(
  input: 'rlink-report.in',
  output: 'rlink-report',
  configuration: {'BINDIR': get_option('prefix') / get_option('bindir'),
                  'FOLDER': get_option('prefix') / report_folder},
  install_dir: get_option('bindir'),
  install_mode: 'rwxr-xr-x',
)
