suites += {'segments': {'sources': files('hops.c', '../obstacles/checks.c')}}
