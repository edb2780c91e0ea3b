suites += {'cut': {'sources': files('cut.c')}}
race_programs += {'cut': {'sources': files('race.c')}}
