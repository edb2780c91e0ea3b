generic_support = files('../tree/shapes.c', 'algebra.c', 'workloads.c')
generic_tests = files('bad_input.c', 'components.c', 'cost.c', 'results.c')
suites += {'generic': {'sources': generic_support + generic_tests}}
race_programs += {'generic': {'sources': generic_support + files('race.c')}}
if has_tracer
  suites += {
    'models': {'sources': generic_support + files('models.c'), 'dependencies': traced_library},
  }
endif
