support_sources += files('cases.c', 'checks.c', 'lattice.c', 'outline.c', 'search.c')
