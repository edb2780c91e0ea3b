runtime_sources = files(
  'call.c',
  'context.c',
  'loop.c',
  'machine.c',
  'memory.c',
  'meter.c',
  'pages.c',
  'trace_calls.c',
)
tracer_sources = files(
  'trace/accesses.c',
  'trace/figures.c',
  'trace/hooks.c',
  'trace/program.c',
  'trace/shadow.c',
  'trace/tracer.c',
)
