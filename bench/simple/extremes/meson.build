bench_sources += files('extremes.c')
