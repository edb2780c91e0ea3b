core_sources += files('../extremes.c')
