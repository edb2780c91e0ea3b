bench_sources += files('ancestors.c', 'forests.c', 'lists.c', 'tours.c')
