core_sources += files('cut.c', 'segments.c', 'tour.c', 'weights.c')
