suites += {'build': {'sources': files('polygons.c', 'scenes.c')}}
