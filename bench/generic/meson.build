bench_sources += files('components.c', 'expression.c', 'operators.c')
