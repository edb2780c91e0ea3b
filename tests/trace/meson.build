if has_tracer
  suites += {'trace': {'sources': files('limits.c', 'planted.c'), 'dependencies': traced_code}}
endif
