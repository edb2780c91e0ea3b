core_sources += files('plain.c')
