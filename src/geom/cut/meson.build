core_sources += files('boundary_tour.c', 'cut.c', 'segments.c', 'weights.c')
