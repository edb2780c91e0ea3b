# A step is the machine's own doing, so the tracer must not watch its inside.
runtime_sources += files('combiners.c', 'settle.c', 'step.c')
