cli_sources = files(
  'arguments.c',
  'commands.c',
  'help.c',
  'job.c',
  'main.c',
  'solve.c',
  'terminal.c',
  'values.c',
)

rlink_command = executable(
  'rlink',
  cli_sources,
  c_args: strict_args,
  dependencies: io_internal,
  install: true,
)
