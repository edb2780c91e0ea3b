read_tests = files(
  'boxes.c',
  'doubtful.c',
  'grids.c',
  'handover.c',
  'images.c',
  'inputs.c',
  'numbers.c',
  'reading.c',
  'rings.c',
  'tables.c',
)
foreach format, test : {'png': 'png.c', 'json': 'json.c', 'yaml': 'ros.c'}
  if format in io_formats
    read_tests += files(test)
  endif
endforeach
suites += {'read': {'sources': read_tests, 'dependencies': [io_internal]}}
race_programs += {'read': {'sources': files('race.c'), 'dependencies': [io_internal]}}
