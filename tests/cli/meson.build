python = find_program('python3', required: false)
if has_io and python.found()
  foreach name : ['answers', 'building', 'doubts', 'formats', 'process', 'routes', 'trips', 'usage']
    test(
      'command-' + name,
      python,
      args: ['-B', files('test_@0@.py'.format(name))],
      env: {
        'RLINK': rlink_command.full_path(),
        # The command exits with 1 for reasons of its own, so a sanitizer has to abort.
        'ASAN_OPTIONS': 'abort_on_error=1:intercept_tls_get_addr=0',
        'UBSAN_OPTIONS': 'halt_on_error=1:abort_on_error=1:print_stacktrace=1',
        'OMP_WAIT_POLICY': 'passive',
      },
      depends: rlink_command,
      suite: 'command',
      timeout: 600,
    )
  endforeach
endif
