suites += {
  'building': {
    'sources': files('axes.c', 'calls.c', 'cliffs.c', 'derived.c', 'grids.c', 'polygons.c', 'scenes.c'),
  },
}
race_programs += {'building': {'sources': files('race.c')}}
