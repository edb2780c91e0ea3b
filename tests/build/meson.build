suites += {
  'build': {'sources': files('axes.c', 'calls.c', 'grids.c', 'polygons.c', 'scenes.c')},
}
race_programs += {'build': {'sources': files('race.c')}}
