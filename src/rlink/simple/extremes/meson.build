core_sources += files(
  'center.c',
  'center_boxes.c',
  'center_rows.c',
  'central_diagonal.c',
  'central_slabs.c',
  'crossing_graph.c',
  'diameter.c',
  'double_search.c',
  'eccentricity.c',
  'far_vertices.c',
  'range_pairs.c',
)
