core_sources += files('components.c', 'hooking.c')
