suites += {'simple_extremes': {'sources': files('adjacent_doubles.c', 'calls.c', 'checks.c', 'exact.c', 'families.c')}}
race_programs += {'simple_extremes': {'sources': files('race.c')}}
