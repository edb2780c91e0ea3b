cli_sources = files(
  'arguments.c',
  'commands.c',
  'files.c',
  'help.c',
  'job.c',
  'load.c',
  'main.c',
  'reading.c',
  'solve.c',
  'terminal.c',
  'usage.c',
  'values.c',
)
