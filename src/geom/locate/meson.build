core_sources += files('locate.c', 'locator.c', 'vertices.c')
