suites += {'prepare': {'sources': files('maps.c', 'refusals.c')}}
race_programs += {'prepare': {'sources': files('race.c')}}
