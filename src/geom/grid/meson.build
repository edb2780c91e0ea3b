core_sources += files('borders.c', 'grid.c')
