core_sources += files('batch.c', 'index.c', 'landmarks.c', 'two_core.c')
