bench_sources += files('cliffs.c', 'extremes.c', '../../../tests/obstacles/extremes/rooms.c')

igraph = dependency('igraph', version: '>= 0.10', required: false, include_type: 'system')
if igraph.found()
  bench_dependencies += igraph
  bench_args += '-DRLINK_BENCH_IGRAPH'
endif
