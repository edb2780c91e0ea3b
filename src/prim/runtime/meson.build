runtime_sources = files(
  'call.c',
  'context.c',
  'host_loops.c',
  'inspect.c',
  'limits.c',
  'loop.c',
  'machine.c',
  'memory.c',
  'meter.c',
  'pages.c',
  'team.c',
  'trace_calls.c',
)
if has_openmp
  runtime_sources += files('host_team.c', 'openmp.c', 'pool.c')
endif
tracer_sources = files(
  'trace/accesses.c',
  'trace/figures.c',
  'trace/hooks.c',
  'trace/program.c',
  'trace/shadow.c',
  'trace/tracer.c',
)
