if not is_disabler(io_internal)
  suites += {
    'write': {
      'sources': files('digits.c', 'documents.c', 'failures.c', 'samples.c'),
      'dependencies': io_internal,
    },
  }
  race_programs += {'write': {'sources': files('race.c'), 'dependencies': io_internal}}
endif
