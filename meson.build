project(
  'rlink',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2', 'default_library=both'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments(
    # A fused multiply-add would make areas and lengths differ between CPUs.
    '-ffp-contract=off',
    # No local is read after a failure has jumped out of TRY.
    '-Wno-clobbered',
  ),
  language: 'c',
)
strict_args = ['-Wconversion', '-Wshadow', '-Wvla', '-Wstrict-prototypes', '-Wmissing-prototypes']

public_headers = include_directories('include')
internal_headers = include_directories('include', 'src')

subdir('src')
if get_option('benchmarks').disable_auto_if(meson.is_subproject()).allowed()
  subdir('bench')
endif
criterion = dependency(
  'criterion',
  required: get_option('tests').disable_auto_if(meson.is_subproject()),
)
if criterion.found()
  subdir('tests')
endif
