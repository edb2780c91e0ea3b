core_sources += files('locate.c', 'locator_build.c', 'locator_search.c', 'vertices.c')
