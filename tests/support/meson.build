support_sources = files('setups.c')
subdir('brute')

test_support = declare_dependency(
  link_with: static_library(
    'test-support',
    support_sources,
    include_directories: test_headers,
    dependencies: core_internal,
    build_by_default: false,
  ),
)
