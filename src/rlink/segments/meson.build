core_sources += files('hops.c', 'ranked_segments.c', 'visibility.c')
