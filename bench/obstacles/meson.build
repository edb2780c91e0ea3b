bench_sources += files('grid_bfs.c', 'grid_paths.c', 'hops.c', 'search.c')
