if has_tracer
  suites += {'trace': {'sources': files('limits.c', 'model.c', 'nested.c', 'planted.c', 'random.c'), 'dependencies': traced_code}}
endif
