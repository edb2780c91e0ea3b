suites += {
  'stops': {
    'sources': files(
      '../building/scenes.c',
      '../obstacles/checks.c',
      '../obstacles/routes/brute_route.c',
      '../obstacles/routes/trips.c',
      'brute_stops.c',
      'calls.c',
      'cliffs.c',
      'exact.c',
      'faults.c',
    ),
  },
}
