suites += {'obstacle_extremes': {'sources': files('adjacent_doubles.c', 'exact.c', 'limits.c', 'solve.c')}}
race_programs += {'obstacle_extremes': {'sources': files('race.c', 'solve.c')}}
