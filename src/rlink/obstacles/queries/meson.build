core_sources += files('batch.c', 'landmarks.c', 'two_core.c')
