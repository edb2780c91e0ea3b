core_sources += files('distance_map.c', 'sources.c')
