suites += {'generic': {'sources': files('components.c')}}
