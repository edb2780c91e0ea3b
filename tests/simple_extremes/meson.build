suites += {'simple_extremes': {'sources': files('checks.c', 'exact.c')}}
