suites += {'zones': {'sources': files('zones.c')}}
