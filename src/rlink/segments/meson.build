core_sources += files('hops.c', 'overlaps.c', 'ranked_segments.c', 'visibility.c')
