core_sources += files('chain.c', 'point_arguments.c')
