bench_sources += files('stops.c')
