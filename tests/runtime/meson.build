suites += {
  'runtime': {
    'sources': files('loop.c', 'memory.c', 'meter.c') + (hwloc.found() ? files('machine.c') : []),
  },
}
