io_sources += files(
  'bmp.c',
  'box_table.c',
  'detect.c',
  'encoding.c',
  'features.c',
  'fields.c',
  'foreign.c',
  'handover.c',
  'headings.c',
  'image.c',
  'load.c',
  'lookalikes.c',
  'missing.c',
  'number.c',
  'options.c',
  'pair_table.c',
  'pnm.c',
  'pol.c',
  'read.c',
  'refusal.c',
  'ring_search.c',
  'roles.c',
  'scene.c',
  'table.c',
  'table_layout.c',
  'text_grid.c',
  'vertex_table.c',
  'wkt.c',
  'wkt_table.c',
  'wkt_vertices.c',
)
foreach format, parser : {'png': 'png.c', 'json': 'json.c', 'yaml': 'ros.c'}
  if format in io_formats
    io_sources += files(parser)
  endif
endforeach
