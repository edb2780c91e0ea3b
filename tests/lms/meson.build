suites += {
  'lms': {
    'sources': files('../simple/scenes.c', 'departures.c', 'methods.c', 'path_steps.c'),
  },
}
