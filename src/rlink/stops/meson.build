core_sources += files('nearest.c', 'options.c')
