suites += {'grid': {'sources': files('grid.c')}}
race_programs += {'grid': {'sources': files('race.c')}}
