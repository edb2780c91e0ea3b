bench_sources += files('hops.c')
