core_sources += files('distance.c', 'extremes.c', 'partition.c', 'queries.c', 'routes.c', 'zones.c')
