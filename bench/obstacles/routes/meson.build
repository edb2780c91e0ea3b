bench_sources += files('grid_astar.c', 'grid_routes.c', 'one_route.c')
