bench_sources += files('grid_dijkstra.c', 'index.c', 'many_trips.c')
