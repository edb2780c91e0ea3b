core_sources += files('axes.c', 'region.c')
