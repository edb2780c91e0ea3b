core_sources += files('distribute.c', 'sweep.c')
