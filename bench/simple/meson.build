bench_sources += files('jobs.c', 'query.c')
