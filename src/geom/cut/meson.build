core_sources += files('boundary_tour.c', 'cut.c', 'segments.c', 'slab_weights.c', 'weights.c')
