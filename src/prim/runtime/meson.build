core_sources += files('call.c', 'context.c', 'loop.c', 'machine.c', 'memory.c', 'meter.c', 'pages.c')
