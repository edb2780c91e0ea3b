suites += {'generate': {'sources': files('families.c', 'oracle.c')}}
