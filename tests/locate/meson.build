suites += {'locate': {'sources': files('locate.c')}}
