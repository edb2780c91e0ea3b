test_headers = include_directories('.')

# Defines test_support: the brute force, and what runs a test on every engine.
subdir('support')

# A folder adds a Criterion program to `suites`, or a plain one to `race_programs`, which
# ThreadSanitizer can run. Each entry is a dictionary of `sources` and perhaps `dependencies`.
suites = {}
race_programs = {}
foreach folder : [
  'runtime',
  'array',
  'tree',
  'generic',
  'step',
  'trace',
  'bounds',
  'prepare',
  'building',
  'locate',
  'grid',
  'cut',
  'generate',
  'lms',
  'simple',
  'simple/extremes',
  'obstacles',
  'obstacles/extremes',
  'obstacles/routes',
  'segments',
  'trips',
  'stops',
  'zones',
  'read',
  'write',
  'cli',
  'host',
]
  subdir(folder)
endforeach

# Criterion passes a test that a sanitizer objects to unless the sanitizer aborts.
test_environment = {
  # The leak check of clang 14 crashes on the thread-local storage that it intercepts.
  'ASAN_OPTIONS': 'abort_on_error=1:intercept_tls_get_addr=0',
  'UBSAN_OPTIONS': 'halt_on_error=1:abort_on_error=1:print_stacktrace=1',
  'TSAN_OPTIONS': 'ignore_noninstrumented_modules=1:halt_on_error=1',
  'OMP_WAIT_POLICY': 'passive',
}

foreach kind, programs : {'unit': suites, 'race': race_programs}
  foreach name, program : programs
    test(
      name,
      executable(
        '@0@-@1@'.format(kind, name),
        program['sources'],
        include_directories: test_headers,
        dependencies: [core_internal, test_support, program.get('dependencies', [])]
        + (kind == 'unit' ? [criterion] : []),
        build_by_default: false,
      ),
      suite: kind,
      env: test_environment,
      timeout: 600,
    )
  endforeach
endforeach
