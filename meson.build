project(
  'rlink',
  'c',
  version: '1.2.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2', 'default_library=both'],
)

cc = meson.get_compiler('c')

# Fast math drops the tests for infinity and NaN, and a fused multiply-add would make areas and
# lengths differ between CPUs.
exact_args = cc.get_supported_arguments('-ffp-contract=off', '-fno-fast-math')

has_assertions = get_option('debug') or get_option('b_sanitize') != 'none'
release = meson.project_version().underscorify()

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DRLINK_ASSERTIONS=@0@'.format(has_assertions.to_int()),
  '-DRLINK_RELEASE="@0@"'.format(release),
  exact_args,
  # No local is read after a failure has jumped out of TRY.
  cc.get_supported_arguments('-Wno-clobbered'),
  language: 'c',
)
strict_args = ['-Wconversion', '-Wshadow', '-Wvla', '-Wstrict-prototypes', '-Wmissing-prototypes']
# Only a target's own arguments come after CFLAGS, and so override them.
strict_args += exact_args

public_headers = include_directories('include')
internal_headers = include_directories('include', 'src')

subdir('src')
# A wheel holds the package and nothing else.
if get_option('python')
  subdir('bindings/python')
  subdir_done()
endif
subdir('lib')
if has_io
  subdir('src/cli')
  # Programs are declared here, so that they land at the top of the build folder.
  rlink_command = executable(
    'rlink',
    cli_sources,
    c_args: strict_args,
    dependencies: rlink_io_dep,
    install: true,
    install_rpath: kinds == 'shared' ? '$ORIGIN/..' / get_option('libdir') : '',
  )
  install_man('docs/rlink.1')
  if has_tracer
    executable(
      'rlink-trace',
      objects: rlink_command.extract_all_objects(recursive: false),
      dependencies: traced_io,
      install: true,
    )
  endif
endif
if get_option('benchmarks').disable_auto_if(meson.is_subproject()).allowed()
  subdir('bench')
  bench_program = executable(
    'rlink-bench',
    harness_sources + bench_sources,
    c_args: strict_args + bench_args,
    cpp_args: bench_args,
    include_directories: 'bench',
    dependencies: [has_io ? io_internal : core_internal] + bench_dependencies,
    override_options: has_cpp ? ['cpp_std=c++17'] : [],
  )
  if has_tracer
    # The benchmarks' own loops are traced, but neither the harness nor the rivals in C++.
    traced_sources = []
    untraced_sources = harness_sources
    foreach source : bench_sources
      if import('fs').name(source).endswith('.c')
        traced_sources += source
      else
        untraced_sources += source
      endif
    endforeach
    executable(
      'rlink-bench-trace',
      traced_sources,
      objects: bench_program.extract_objects(untraced_sources),
      c_args: strict_args + bench_args + trace_args + unannounced,
      include_directories: 'bench',
      dependencies: [has_io ? traced_io : traced_library] + bench_dependencies,
      link_language: has_cpp ? 'cpp' : 'c',
    )
  endif
endif
criterion = dependency(
  'criterion',
  required: get_option('tests').disable_auto_if(meson.is_subproject()),
)
if criterion.found()
  subdir('tests')
endif
