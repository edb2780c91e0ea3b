core_sources += files('blocks.c', 'cells.c', 'corridors.c', 'generate.c', 'tunnels.c')
