suites += {
  'prepare': {'sources': files('lazy.c', 'maps.c', 'neighbors.c', 'refusals.c', 'scaling.c')},
}
race_programs += {'prepare': {'sources': files('race.c')}}
if has_tracer
  suites += {'prepare-traced': {'sources': files('traced.c'), 'dependencies': traced_library}}
endif
