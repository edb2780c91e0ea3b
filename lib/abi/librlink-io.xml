<abi-corpus version='2.1' soname='librlink-io.so.1'>
  <elf-function-symbols>
    <elf-symbol name='rlink_add_scene' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_check_pairs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_file_writer_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_from_memory' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_from_path' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_from_stream' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_pairs_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_parse_number' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_points_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_read_format_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_read_options_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_read_options_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_read_pairs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_read_points' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_read_scene' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_read_segments' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_read_shape' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_read_weights' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_scene_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_segments_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_read_columns' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_read_decimal' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_read_encoding' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_read_feature' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_read_format' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_read_free_unknown' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_read_invert' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_read_lines' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_read_threshold' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_read_walls' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_write_eaves' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_write_meter' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_write_names' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_write_role' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_write_style' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_write_title' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_write_vertex' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_stream_writer_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_weights_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_center' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_costs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_cut' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_depths' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_diameter' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_diameter_bounds' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_distances' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_distances_from_boxes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_eccentricity' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_format_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_hops' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_intervals' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_matrix' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_pairs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_partition' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_path' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_point_depths' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_radius_bounds' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_region' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_route' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_routes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_shape' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_writer_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='handover.c' language='LANG_C11'>
    <type-decl name='bool' size-in-bits='8' id='c894953d'/>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <enum-decl name='rlink_heading' id='3b90e967'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_HEADING_ANY' value='0'/>
      <enumerator name='RLINK_HEADING_PLUS_X' value='1'/>
      <enumerator name='RLINK_HEADING_PLUS_Y' value='2'/>
      <enumerator name='RLINK_HEADING_MINUS_X' value='3'/>
      <enumerator name='RLINK_HEADING_MINUS_Y' value='4'/>
    </enum-decl>
    <enum-decl name='rlink_role' id='89d86207'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_FREE_SPACE' value='0'/>
      <enumerator name='RLINK_OBSTACLE' value='1'/>
    </enum-decl>
    <enum-decl name='rlink_status' id='789f6bf5'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_OK' value='0'/>
      <enumerator name='RLINK_INVALID_ARGUMENT' value='1'/>
      <enumerator name='RLINK_INVALID_INPUT' value='2'/>
      <enumerator name='RLINK_OUTSIDE' value='3'/>
      <enumerator name='RLINK_UNSUPPORTED' value='4'/>
      <enumerator name='RLINK_TOO_LARGE' value='5'/>
      <enumerator name='RLINK_OUT_OF_MEMORY' value='6'/>
      <enumerator name='RLINK_CANCELLED' value='7'/>
      <enumerator name='RLINK_IO_ERROR' value='8'/>
    </enum-decl>
    <class-decl name='rlink_box' size-in-bits='256' is-struct='yes' visibility='default' id='39e08637'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='low' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='high' type-id='c186008f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_pairs' size-in-bits='576' is-struct='yes' visibility='default' id='fe564d7b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='from' type-id='3fedb34f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='to' type-id='3fedb34f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='names' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='name_heading' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='map_width' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='map_height' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='headings' type-id='466424eb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='end_headings' type-id='466424eb' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_point' size-in-bits='128' is-struct='yes' visibility='default' id='8f56171c'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='x' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='y' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_scene' size-in-bits='1600' is-struct='yes' visibility='default' id='35b4483a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='shape' type-id='9dcb87a0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='has_boxes' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='line_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='lines' type-id='6221d136' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='960'>
        <var-decl name='yaw' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1024'>
        <var-decl name='pivot' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1152'>
        <var-decl name='point_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1216'>
        <var-decl name='points' type-id='190f7a36' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1280'>
        <var-decl name='walls' type-id='e889e79d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1344'>
        <var-decl name='crs' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1408'>
        <var-decl name='file_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1472'>
        <var-decl name='files' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1536'>
        <var-decl name='is_table' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_segment' size-in-bits='256' is-struct='yes' visibility='default' id='a9d5a4eb'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='from' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='to' type-id='c186008f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_shape' size-in-bits='768' is-struct='yes' visibility='default' id='c65839a7'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='vertex_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='vertices' type-id='3fedb34f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='ring_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='ring_sizes' type-id='ee21e71c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='is_hole' type-id='cfe2266a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='cells' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='width' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='height' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='origin' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='step' type-id='c186008f' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__uint8_t' type-id='002ac4a6' id='c51d6389'/>
    <typedef-decl name='rlink_box' type-id='39e08637' id='272132c8'/>
    <typedef-decl name='rlink_builder' type-id='083f25c5' id='778e30ae'/>
    <typedef-decl name='rlink_context' type-id='caa8c5b5' id='6336f93e'/>
    <typedef-decl name='rlink_heading' type-id='3b90e967' id='ae9ee733'/>
    <typedef-decl name='rlink_pairs' type-id='fe564d7b' id='30d25eec'/>
    <typedef-decl name='rlink_point' type-id='8f56171c' id='c186008f'/>
    <typedef-decl name='rlink_region' type-id='965d3f36' id='93e773bf'/>
    <typedef-decl name='rlink_role' type-id='89d86207' id='2758e6c3'/>
    <typedef-decl name='rlink_scene' type-id='35b4483a' id='a9a23f55'/>
    <typedef-decl name='rlink_segment' type-id='a9d5a4eb' id='fc044ce8'/>
    <typedef-decl name='rlink_shape' type-id='c65839a7' id='9dcb87a0'/>
    <typedef-decl name='rlink_status' type-id='789f6bf5' id='eb6a2581'/>
    <typedef-decl name='size_t' type-id='f0981eeb' id='b59d7dce'/>
    <typedef-decl name='uint8_t' type-id='c51d6389' id='b96825af'/>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='9cac1fee'/>
    <type-decl name='unsigned char' size-in-bits='8' id='002ac4a6'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eeb'/>
    <qualified-type-def type-id='c894953d' const='yes' id='4ab96a04'/>
    <pointer-type-def type-id='4ab96a04' size-in-bits='64' id='cfe2266a'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <qualified-type-def type-id='80f4b756' const='yes' id='b99c00c9'/>
    <pointer-type-def type-id='b99c00c9' size-in-bits='64' id='13956559'/>
    <qualified-type-def type-id='272132c8' const='yes' id='efbd5698'/>
    <pointer-type-def type-id='efbd5698' size-in-bits='64' id='190f7a36'/>
    <qualified-type-def type-id='ae9ee733' const='yes' id='5ea4c663'/>
    <pointer-type-def type-id='5ea4c663' size-in-bits='64' id='466424eb'/>
    <qualified-type-def type-id='30d25eec' const='yes' id='1fb9defc'/>
    <pointer-type-def type-id='1fb9defc' size-in-bits='64' id='c799cae2'/>
    <qualified-type-def type-id='c186008f' const='yes' id='77b08cff'/>
    <pointer-type-def type-id='77b08cff' size-in-bits='64' id='3fedb34f'/>
    <qualified-type-def type-id='93e773bf' const='yes' id='e2fd926f'/>
    <pointer-type-def type-id='e2fd926f' size-in-bits='64' id='9a2d429f'/>
    <qualified-type-def type-id='35b4483a' const='yes' id='11b0f025'/>
    <qualified-type-def type-id='a9a23f55' const='yes' id='11b0f026'/>
    <pointer-type-def type-id='11b0f025' size-in-bits='64' id='e889e79d'/>
    <pointer-type-def type-id='11b0f026' size-in-bits='64' id='e889e79e'/>
    <qualified-type-def type-id='fc044ce8' const='yes' id='10f40398'/>
    <pointer-type-def type-id='10f40398' size-in-bits='64' id='6221d136'/>
    <qualified-type-def type-id='b59d7dce' const='yes' id='d0fa5dde'/>
    <pointer-type-def type-id='d0fa5dde' size-in-bits='64' id='ee21e71c'/>
    <qualified-type-def type-id='b96825af' const='yes' id='2b61797f'/>
    <pointer-type-def type-id='2b61797f' size-in-bits='64' id='9f7200cf'/>
    <pointer-type-def type-id='778e30ae' size-in-bits='64' id='263463b5'/>
    <pointer-type-def type-id='6336f93e' size-in-bits='64' id='9a6f5d55'/>
    <class-decl name='rlink_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='caa8c5b5'/>
    <class-decl name='rlink_region' is-struct='yes' visibility='default' is-declaration-only='yes' id='965d3f36'/>
    <class-decl name='rlink_builder' is-struct='yes' visibility='default' is-declaration-only='yes' id='083f25c5'/>
    <function-decl name='rlink_add_scene' mangled-name='rlink_add_scene' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_add_scene'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='e889e79e' name='scene'/>
      <parameter type-id='2758e6c3' name='role'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_check_pairs' mangled-name='rlink_check_pairs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_check_pairs'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c799cae2' name='pairs'/>
      <parameter type-id='9a2d429f' name='region'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='number.c' language='LANG_C11'>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <function-decl name='rlink_parse_number' mangled-name='rlink_parse_number' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_parse_number'>
      <parameter type-id='80f4b756' name='text'/>
      <parameter type-id='7408d286' name='value'/>
      <return type-id='c894953d'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='options.c' language='LANG_C11'>
    <enum-decl name='rlink_lines' id='9d0c6b4e'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_LINES_KEEP' value='0'/>
      <enumerator name='RLINK_LINES_WALLS' value='1'/>
      <enumerator name='RLINK_LINES_SKIP' value='2'/>
    </enum-decl>
    <typedef-decl name='rlink_lines' type-id='9d0c6b4e' id='8c07a202'/>
    <typedef-decl name='rlink_read_options' type-id='cfef8ca3' id='951f48d2'/>
    <pointer-type-def type-id='951f48d2' size-in-bits='64' id='d2bc8083'/>
    <pointer-type-def type-id='d2bc8083' size-in-bits='64' id='67be8a0b'/>
    <class-decl name='rlink_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='caa8c5b6'/>
    <type-decl name='void' id='48b5725f'/>
    <function-decl name='rlink_read_format_name' mangled-name='rlink_read_format_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_read_format_name'>
      <parameter type-id='b59d7dce' name='index'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='rlink_read_options_create' mangled-name='rlink_read_options_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_read_options_create'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='67be8a0b' name='options'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_read_options_free' mangled-name='rlink_read_options_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_read_options_free'>
      <parameter type-id='d2bc8083' name='options'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_set_read_format' mangled-name='rlink_set_read_format' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_read_format'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d2bc8083' name='options'/>
      <parameter type-id='80f4b756' name='format'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_read_feature' mangled-name='rlink_set_read_feature' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_read_feature'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d2bc8083' name='options'/>
      <parameter type-id='b59d7dce' name='feature'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_read_threshold' mangled-name='rlink_set_read_threshold' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_read_threshold'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d2bc8083' name='options'/>
      <parameter type-id='a0eb0f08' name='threshold'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_read_invert' mangled-name='rlink_set_read_invert' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_read_invert'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d2bc8083' name='options'/>
      <parameter type-id='c894953d' name='invert'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_read_free_unknown' mangled-name='rlink_set_read_free_unknown' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_read_free_unknown'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d2bc8083' name='options'/>
      <parameter type-id='c894953d' name='free_unknown'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_read_decimal' mangled-name='rlink_set_read_decimal' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_read_decimal'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d2bc8083' name='options'/>
      <parameter type-id='a84c031d' name='mark'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_read_columns' mangled-name='rlink_set_read_columns' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_read_columns'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d2bc8083' name='options'/>
      <parameter type-id='80f4b756' name='columns'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_read_encoding' mangled-name='rlink_set_read_encoding' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_read_encoding'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d2bc8083' name='options'/>
      <parameter type-id='80f4b756' name='encoding'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_read_lines' mangled-name='rlink_set_read_lines' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_read_lines'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d2bc8083' name='options'/>
      <parameter type-id='8c07a202' name='lines'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_read_walls' mangled-name='rlink_set_read_walls' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_read_walls'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d2bc8083' name='options'/>
      <parameter type-id='80f4b756' name='property'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <class-decl name='rlink_read_options' is-struct='yes' visibility='default' is-declaration-only='yes' id='cfef8ca3'/>
  </abi-instr>
  <abi-instr address-size='64' path='read.c' language='LANG_C11'>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='8' id='89feb1ec'>
      <subrange length='1' type-id='f0981eeb' id='52f813b4'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='160' id='664ac0b7'>
      <subrange length='20' type-id='f0981eeb' id='fdca39cf'/>
    </array-type-def>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <type-decl name='signed char' size-in-bits='8' id='28577a57'/>
    <class-decl name='_IO_FILE' size-in-bits='1728' is-struct='yes' visibility='default' id='ec1ed955'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='_flags' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='_IO_read_ptr' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='_IO_read_end' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='_IO_read_base' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='_IO_write_base' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='_IO_write_ptr' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='_IO_write_end' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='_IO_buf_base' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='_IO_buf_end' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='_IO_save_base' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='_IO_backup_base' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='_IO_save_end' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='_markers' type-id='e4c6fa61' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='_chain' type-id='dca988a5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='_fileno' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='928'>
        <var-decl name='_flags2' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='960'>
        <var-decl name='_old_offset' type-id='79989e9c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1024'>
        <var-decl name='_cur_column' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1040'>
        <var-decl name='_vtable_offset' type-id='28577a57' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1048'>
        <var-decl name='_shortbuf' type-id='89feb1ec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1088'>
        <var-decl name='_lock' type-id='cecf4ea7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1152'>
        <var-decl name='_offset' type-id='724e4de6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1216'>
        <var-decl name='_codecvt' type-id='570f8c59' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1280'>
        <var-decl name='_wide_data' type-id='c65a1f29' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1344'>
        <var-decl name='_freeres_list' type-id='dca988a5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1408'>
        <var-decl name='_freeres_buf' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1472'>
        <var-decl name='__pad5' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1536'>
        <var-decl name='_mode' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1568'>
        <var-decl name='_unused2' type-id='664ac0b7' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_input' size-in-bits='256' is-struct='yes' visibility='default' id='e072083e'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='path' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='stream' type-id='822cd80b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='bytes' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_points' size-in-bits='256' is-struct='yes' visibility='default' id='1386e3bd'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='points' type-id='3fedb34f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='names' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='name_heading' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_segments' size-in-bits='128' is-struct='yes' visibility='default' id='f3521b48'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='segments' type-id='6221d136' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_weights' size-in-bits='128' is-struct='yes' visibility='default' id='f2ef7113'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='weights' type-id='a6370261' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='FILE' type-id='ec1ed955' id='aa12d1ba'/>
    <typedef-decl name='_IO_lock_t' type-id='48b5725f' id='bb4788fa'/>
    <typedef-decl name='__off64_t' type-id='95e97e5f' id='724e4de6'/>
    <typedef-decl name='__off_t' type-id='95e97e5f' id='79989e9c'/>
    <typedef-decl name='rlink_input' type-id='e072083e' id='03e75695'/>
    <typedef-decl name='rlink_points' type-id='1386e3bd' id='a1f38cb4'/>
    <typedef-decl name='rlink_segments' type-id='f3521b48' id='55c49801'/>
    <typedef-decl name='rlink_weights' type-id='f2ef7113' id='047b7640'/>
    <type-decl name='unsigned short int' size-in-bits='16' id='f0981eec'/>
    <pointer-type-def type-id='aa12d1ba' size-in-bits='64' id='822cd80b'/>
    <pointer-type-def type-id='ec1ed955' size-in-bits='64' id='dca988a5'/>
    <pointer-type-def type-id='a4036571' size-in-bits='64' id='570f8c59'/>
    <pointer-type-def type-id='bb4788fa' size-in-bits='64' id='cecf4ea7'/>
    <pointer-type-def type-id='010ae0b9' size-in-bits='64' id='e4c6fa61'/>
    <pointer-type-def type-id='79bd3751' size-in-bits='64' id='c65a1f29'/>
    <pointer-type-def type-id='a84c031d' size-in-bits='64' id='26a90f95'/>
    <qualified-type-def type-id='a0eb0f08' const='yes' id='c80c3491'/>
    <pointer-type-def type-id='c80c3491' size-in-bits='64' id='a6370261'/>
    <qualified-type-def type-id='951f48d2' const='yes' id='6d2926c2'/>
    <pointer-type-def type-id='6d2926c2' size-in-bits='64' id='bfc83f38'/>
    <pointer-type-def type-id='30d25eec' size-in-bits='64' id='2d589a4b'/>
    <pointer-type-def type-id='2d589a4b' size-in-bits='64' id='c37b06b3'/>
    <pointer-type-def type-id='a1f38cb4' size-in-bits='64' id='43510b8d'/>
    <pointer-type-def type-id='43510b8d' size-in-bits='64' id='9f9557e5'/>
    <pointer-type-def type-id='a9a23f55' size-in-bits='64' id='d9f5d518'/>
    <pointer-type-def type-id='d9f5d518' size-in-bits='64' id='4ffe9db6'/>
    <pointer-type-def type-id='55c49801' size-in-bits='64' id='ddad10ee'/>
    <pointer-type-def type-id='ddad10ee' size-in-bits='64' id='bb71648c'/>
    <pointer-type-def type-id='9dcb87a0' size-in-bits='64' id='a1e74a3f'/>
    <pointer-type-def type-id='a1e74a3f' size-in-bits='64' id='f4199f0f'/>
    <pointer-type-def type-id='047b7640' size-in-bits='64' id='1f826b13'/>
    <pointer-type-def type-id='1f826b13' size-in-bits='64' id='d34ecabb'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <class-decl name='_IO_codecvt' is-struct='yes' visibility='default' is-declaration-only='yes' id='a4036571'/>
    <class-decl name='_IO_marker' is-struct='yes' visibility='default' is-declaration-only='yes' id='010ae0b9'/>
    <class-decl name='_IO_wide_data' is-struct='yes' visibility='default' is-declaration-only='yes' id='79bd3751'/>
    <class-decl name='rlink_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='caa8c5b7'/>
    <function-decl name='rlink_from_path' mangled-name='rlink_from_path' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_from_path'>
      <parameter type-id='80f4b756' name='path'/>
      <return type-id='03e75695'/>
    </function-decl>
    <function-decl name='rlink_from_stream' mangled-name='rlink_from_stream' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_from_stream'>
      <parameter type-id='822cd80b' name='stream'/>
      <return type-id='03e75695'/>
    </function-decl>
    <function-decl name='rlink_from_memory' mangled-name='rlink_from_memory' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_from_memory'>
      <parameter type-id='eaa32e2f' name='bytes'/>
      <parameter type-id='b59d7dce' name='size'/>
      <return type-id='03e75695'/>
    </function-decl>
    <function-decl name='rlink_read_scene' mangled-name='rlink_read_scene' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_read_scene'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='03e75695' name='input'/>
      <parameter type-id='bfc83f38' name='options'/>
      <parameter type-id='4ffe9db6' name='scene'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_read_shape' mangled-name='rlink_read_shape' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_read_shape'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='03e75695' name='input'/>
      <parameter type-id='bfc83f38' name='options'/>
      <parameter type-id='f4199f0f' name='shape'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_read_pairs' mangled-name='rlink_read_pairs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_read_pairs'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='03e75695' name='input'/>
      <parameter type-id='bfc83f38' name='options'/>
      <parameter type-id='c37b06b3' name='pairs'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_read_points' mangled-name='rlink_read_points' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_read_points'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='03e75695' name='input'/>
      <parameter type-id='bfc83f38' name='options'/>
      <parameter type-id='9f9557e5' name='points'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_read_segments' mangled-name='rlink_read_segments' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_read_segments'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='03e75695' name='input'/>
      <parameter type-id='bfc83f38' name='options'/>
      <parameter type-id='bb71648c' name='segments'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_read_weights' mangled-name='rlink_read_weights' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_read_weights'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='03e75695' name='input'/>
      <parameter type-id='bfc83f38' name='options'/>
      <parameter type-id='d34ecabb' name='weights'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_scene_free' mangled-name='rlink_scene_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_scene_free'>
      <parameter type-id='d9f5d518' name='scene'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_pairs_free' mangled-name='rlink_pairs_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_pairs_free'>
      <parameter type-id='2d589a4b' name='pairs'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_points_free' mangled-name='rlink_points_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_points_free'>
      <parameter type-id='43510b8d' name='points'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_segments_free' mangled-name='rlink_segments_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_segments_free'>
      <parameter type-id='ddad10ee' name='segments'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_weights_free' mangled-name='rlink_weights_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_weights_free'>
      <parameter type-id='1f826b13' name='weights'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='distance_answers.c' language='LANG_C11'>
    <typedef-decl name='__uint32_t' type-id='f0981eed' id='62f1140c'/>
    <typedef-decl name='rlink_field' type-id='b243467e' id='0e381ae9'/>
    <typedef-decl name='rlink_writer' type-id='588eec05' id='5163b958'/>
    <typedef-decl name='uint32_t' type-id='62f1140c' id='8f92235e'/>
    <type-decl name='unsigned int' size-in-bits='32' id='f0981eed'/>
    <qualified-type-def type-id='0e381ae9' const='yes' id='1e7e3959'/>
    <pointer-type-def type-id='1e7e3959' size-in-bits='64' id='73b47009'/>
    <qualified-type-def type-id='5163b958' const='yes' id='028cdd28'/>
    <pointer-type-def type-id='028cdd28' size-in-bits='64' id='05bfea26'/>
    <qualified-type-def type-id='8f92235e' const='yes' id='b9930aae'/>
    <pointer-type-def type-id='b9930aae' size-in-bits='64' id='a6798dcc'/>
    <class-decl name='rlink_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='caa8c5b8'/>
    <class-decl name='rlink_field' is-struct='yes' visibility='default' is-declaration-only='yes' id='b243467e'/>
    <class-decl name='rlink_region' is-struct='yes' visibility='default' is-declaration-only='yes' id='965d3f37'/>
    <class-decl name='rlink_writer' is-struct='yes' visibility='default' is-declaration-only='yes' id='588eec05'/>
    <function-decl name='rlink_write_distances' mangled-name='rlink_write_distances' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_distances'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='fc044ce8' name='source'/>
      <parameter type-id='a6798dcc' name='links'/>
      <parameter type-id='a6370261' name='lengths'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_distances_from_boxes' mangled-name='rlink_write_distances_from_boxes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_distances_from_boxes'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='190f7a36' name='boxes'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='a6798dcc' name='links'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_costs' mangled-name='rlink_write_costs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_costs'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='190f7a36' name='boxes'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='a6798dcc' name='links'/>
      <parameter type-id='a6370261' name='lengths'/>
      <parameter type-id='73b47009' name='cost_field'/>
      <parameter type-id='a6370261' name='costs'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_hops' mangled-name='rlink_write_hops' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_hops'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='6221d136' name='segments'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='b59d7dce' name='source'/>
      <parameter type-id='a6798dcc' name='hops'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='extreme_answers.c' language='LANG_C11'>
    <class-decl name='rlink_center' size-in-bits='896' is-struct='yes' visibility='default' id='233c9b5f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='radius' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='point' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='farthest' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='box_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='boxes' type-id='190f7a36' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='has_central_diagonal' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='central_diagonal' type-id='fc044ce8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='covering_radii' type-id='337c1cdd' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='searches' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_diameter' size-in-bits='448' is-struct='yes' visibility='default' id='546a0e19'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='links' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='from' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='to' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='path' type-id='e6cc9f2e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='searches' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_path' size-in-bits='256' is-struct='yes' visibility='default' id='7caf2579'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='links' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='length' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='point_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='points' type-id='3fedb34f' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_center' type-id='233c9b5f' id='299e38fa'/>
    <typedef-decl name='rlink_diameter' type-id='546a0e19' id='bb7816d8'/>
    <typedef-decl name='rlink_path' type-id='7caf2579' id='00954e20'/>
    <array-type-def dimensions='1' type-id='8f92235e' size-in-bits='64' id='337c1cdd'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
    </array-type-def>
    <qualified-type-def type-id='299e38fa' const='yes' id='ade8f74a'/>
    <pointer-type-def type-id='ade8f74a' size-in-bits='64' id='25bd6c20'/>
    <qualified-type-def type-id='bb7816d8' const='yes' id='bfb94b28'/>
    <pointer-type-def type-id='bfb94b28' size-in-bits='64' id='d2b11426'/>
    <qualified-type-def type-id='00954e20' const='yes' id='9e3498f0'/>
    <pointer-type-def type-id='9e3498f0' size-in-bits='64' id='e6cc9f2e'/>
    <class-decl name='rlink_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='caa8c5b9'/>
    <class-decl name='rlink_region' is-struct='yes' visibility='default' is-declaration-only='yes' id='965d3f38'/>
    <function-decl name='rlink_write_eccentricity' mangled-name='rlink_write_eccentricity' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_eccentricity'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='c186008f' name='point'/>
      <parameter type-id='8f92235e' name='links'/>
      <parameter type-id='c186008f' name='farthest'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_diameter' mangled-name='rlink_write_diameter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_diameter'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='d2b11426' name='diameter'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_center' mangled-name='rlink_write_center' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_center'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='25bd6c20' name='center'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_diameter_bounds' mangled-name='rlink_write_diameter_bounds' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_diameter_bounds'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='8f92235e' name='low'/>
      <parameter type-id='8f92235e' name='high'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_radius_bounds' mangled-name='rlink_write_radius_bounds' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_radius_bounds'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='8f92235e' name='low'/>
      <parameter type-id='8f92235e' name='high'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='interval_answers.c' language='LANG_C11'>
    <class-decl name='rlink_interval' size-in-bits='128' is-struct='yes' visibility='default' id='75205e5f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='low' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='high' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_intervals' size-in-bits='576' is-struct='yes' visibility='default' id='8df43f44'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='chord' type-id='fc044ce8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='covering_radii' type-id='337c1cdd' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='vertex_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='links' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='fast' type-id='f2ebd7d4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='slow' type-id='f2ebd7d4' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_interval' type-id='75205e5f' id='88367e86'/>
    <typedef-decl name='rlink_intervals' type-id='8df43f44' id='62c9dbaf'/>
    <qualified-type-def type-id='88367e86' const='yes' id='234ffd76'/>
    <pointer-type-def type-id='234ffd76' size-in-bits='64' id='f2ebd7d4'/>
    <qualified-type-def type-id='62c9dbaf' const='yes' id='9beb4edf'/>
    <pointer-type-def type-id='9beb4edf' size-in-bits='64' id='686d4baf'/>
    <class-decl name='rlink_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='caa8c5ba'/>
    <class-decl name='rlink_region' is-struct='yes' visibility='default' is-declaration-only='yes' id='965d3f39'/>
    <function-decl name='rlink_write_intervals' mangled-name='rlink_write_intervals' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_intervals'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='686d4baf' name='intervals'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='partition_answers.c' language='LANG_C11'>
    <class-decl name='rlink_histogram' size-in-bits='448' is-struct='yes' visibility='default' id='e42c2600'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='links' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='parent' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='base' type-id='fc044ce8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='first_point' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='point_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_partition' size-in-bits='256' is-struct='yes' visibility='default' id='b142dfb8'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='histogram_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='histograms' type-id='1d2cc46f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='point_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='points' type-id='3fedb34f' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_histogram' type-id='e42c2600' id='26dff48f'/>
    <typedef-decl name='rlink_partition' type-id='b142dfb8' id='d25aeed3'/>
    <qualified-type-def type-id='26dff48f' const='yes' id='3cec6b1f'/>
    <pointer-type-def type-id='3cec6b1f' size-in-bits='64' id='1d2cc46f'/>
    <qualified-type-def type-id='d25aeed3' const='yes' id='3ecb7f03'/>
    <pointer-type-def type-id='3ecb7f03' size-in-bits='64' id='03592d8b'/>
    <class-decl name='rlink_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='caa8c5bb'/>
    <class-decl name='rlink_region' is-struct='yes' visibility='default' is-declaration-only='yes' id='965d3f3a'/>
    <function-decl name='rlink_write_partition' mangled-name='rlink_write_partition' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_partition'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='fc044ce8' name='source'/>
      <parameter type-id='03592d8b' name='partition'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='region_answers.c' language='LANG_C11'>
    <array-type-def dimensions='1' type-id='a0eb0f08' size-in-bits='128' id='a60463d4'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
    </array-type-def>
    <class-decl name='rlink_cut' size-in-bits='256' is-struct='yes' visibility='default' id='aed42d6a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='segment_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='segments' type-id='6221d136' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='weights' type-id='a60463d4' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_cut' type-id='aed42d6a' id='cccf29cd'/>
    <qualified-type-def type-id='cccf29cd' const='yes' id='951d2ebd'/>
    <pointer-type-def type-id='951d2ebd' size-in-bits='64' id='53f057b5'/>
    <qualified-type-def type-id='9dcb87a0' const='yes' id='82ee9210'/>
    <pointer-type-def type-id='82ee9210' size-in-bits='64' id='5790314e'/>
    <class-decl name='rlink_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='caa8c5bc'/>
    <class-decl name='rlink_region' is-struct='yes' visibility='default' is-declaration-only='yes' id='965d3f3b'/>
    <function-decl name='rlink_write_region' mangled-name='rlink_write_region' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_region'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_shape' mangled-name='rlink_write_shape' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_shape'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='5790314e' name='shape'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_cut' mangled-name='rlink_write_cut' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_cut'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='53f057b5' name='cut'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='route_answers.c' language='LANG_C11'>
    <class-decl name='rlink_route' size-in-bits='768' is-struct='yes' visibility='default' id='7b5151ab'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='path' type-id='00954e20' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='turns' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='start' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='end' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='start_heading' type-id='ae9ee733' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='480'>
        <var-decl name='end_heading' type-id='ae9ee733' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='start_moved' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='end_moved' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='waypoint_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='waypoints' type-id='3fedb34f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_routes' size-in-bits='704' is-struct='yes' visibility='default' id='f903d708'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='turns' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='links' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='lengths' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='offsets' type-id='ee21e71c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='points' type-id='3fedb34f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='start_heading' type-id='ae9ee733' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='end_heading' type-id='ae9ee733' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='start_headings' type-id='466424eb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='end_headings' type-id='466424eb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='start_moved' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='end_moved' type-id='a6370261' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_route' type-id='7b5151ab' id='eb4cd89c'/>
    <typedef-decl name='rlink_routes' type-id='f903d708' id='58f9803d'/>
    <qualified-type-def type-id='eb4cd89c' const='yes' id='da078c2c'/>
    <pointer-type-def type-id='da078c2c' size-in-bits='64' id='3fe16d72'/>
    <qualified-type-def type-id='58f9803d' const='yes' id='98e1f98d'/>
    <pointer-type-def type-id='98e1f98d' size-in-bits='64' id='52bc01e5'/>
    <class-decl name='rlink_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='caa8c5bd'/>
    <class-decl name='rlink_region' is-struct='yes' visibility='default' is-declaration-only='yes' id='965d3f3c'/>
    <function-decl name='rlink_write_route' mangled-name='rlink_write_route' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_route'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='190f7a36' name='starts'/>
      <parameter type-id='b59d7dce' name='start_count'/>
      <parameter type-id='190f7a36' name='ends'/>
      <parameter type-id='b59d7dce' name='end_count'/>
      <parameter type-id='3fe16d72' name='route'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_path' mangled-name='rlink_write_path' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_path'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='c186008f' name='from'/>
      <parameter type-id='c186008f' name='to'/>
      <parameter type-id='e6cc9f2e' name='path'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_routes' mangled-name='rlink_write_routes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_routes'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='3fedb34f' name='from'/>
      <parameter type-id='3fedb34f' name='to'/>
      <parameter type-id='52bc01e5' name='routes'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_pairs' mangled-name='rlink_write_pairs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_pairs'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='3fedb34f' name='from'/>
      <parameter type-id='3fedb34f' name='to'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='a6798dcc' name='links'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='trip_answers.c' language='LANG_C11'>
    <class-decl name='rlink_depths' size-in-bits='448' is-struct='yes' visibility='default' id='dec171f0'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='least' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='point' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='cells' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='box_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='boxes' type-id='190f7a36' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='box_depths' type-id='a6370261' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_matrix' size-in-bits='448' is-struct='yes' visibility='default' id='0d65e487'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='rows' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='columns' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='links' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='turns' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='lengths' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='start_moved' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='end_moved' type-id='a6370261' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_depths' type-id='dec171f0' id='50001ed9'/>
    <typedef-decl name='rlink_matrix' type-id='0d65e487' id='4a7180ea'/>
    <qualified-type-def type-id='50001ed9' const='yes' id='058de109'/>
    <pointer-type-def type-id='058de109' size-in-bits='64' id='e1596a19'/>
    <qualified-type-def type-id='4a7180ea' const='yes' id='1bc6611a'/>
    <pointer-type-def type-id='1bc6611a' size-in-bits='64' id='e94afe90'/>
    <class-decl name='rlink_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='caa8c5be'/>
    <class-decl name='rlink_region' is-struct='yes' visibility='default' is-declaration-only='yes' id='965d3f3d'/>
    <function-decl name='rlink_write_matrix' mangled-name='rlink_write_matrix' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_matrix'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='3fedb34f' name='starts'/>
      <parameter type-id='3fedb34f' name='ends'/>
      <parameter type-id='e94afe90' name='matrix'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_point_depths' mangled-name='rlink_write_point_depths' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_point_depths'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='3fedb34f' name='points'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='a6370261' name='depths'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_write_depths' mangled-name='rlink_write_depths' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_depths'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05bfea26' name='writer'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='e1596a19' name='depths'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='writer.c' language='LANG_C11'>
    <enum-decl name='rlink_style' id='5ca461f4'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_STYLE_COLOR' value='0'/>
      <enumerator name='RLINK_STYLE_PRINT' value='1'/>
    </enum-decl>
    <typedef-decl name='rlink_style' type-id='5ca461f4' id='c158dec8'/>
    <pointer-type-def type-id='5163b958' size-in-bits='64' id='d91eb8d5'/>
    <pointer-type-def type-id='d91eb8d5' size-in-bits='64' id='ca5d396d'/>
    <class-decl name='rlink_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='caa8c5bf'/>
    <function-decl name='rlink_write_format_name' mangled-name='rlink_write_format_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_format_name'>
      <parameter type-id='b59d7dce' name='index'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='rlink_file_writer_create' mangled-name='rlink_file_writer_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_file_writer_create'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='80f4b756' name='path'/>
      <parameter type-id='80f4b756' name='format'/>
      <parameter type-id='ca5d396d' name='writer'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_stream_writer_create' mangled-name='rlink_stream_writer_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_stream_writer_create'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='822cd80b' name='stream'/>
      <parameter type-id='80f4b756' name='name'/>
      <parameter type-id='80f4b756' name='format'/>
      <parameter type-id='ca5d396d' name='writer'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_writer_free' mangled-name='rlink_writer_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_writer_free'>
      <parameter type-id='d91eb8d5' name='writer'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_set_write_title' mangled-name='rlink_set_write_title' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_write_title'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d91eb8d5' name='writer'/>
      <parameter type-id='80f4b756' name='title'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_write_style' mangled-name='rlink_set_write_style' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_write_style'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d91eb8d5' name='writer'/>
      <parameter type-id='c158dec8' name='style'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_write_vertex' mangled-name='rlink_set_write_vertex' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_write_vertex'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d91eb8d5' name='writer'/>
      <parameter type-id='b59d7dce' name='vertex'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_write_eaves' mangled-name='rlink_set_write_eaves' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_write_eaves'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d91eb8d5' name='writer'/>
      <parameter type-id='c894953d' name='eaves'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_write_role' mangled-name='rlink_set_write_role' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_write_role'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d91eb8d5' name='writer'/>
      <parameter type-id='80f4b756' name='role'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_write_meter' mangled-name='rlink_set_write_meter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_write_meter'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d91eb8d5' name='writer'/>
      <parameter type-id='c894953d' name='seconds'/>
      <parameter type-id='c894953d' name='cost'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_write_names' mangled-name='rlink_set_write_names' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_write_names'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='d91eb8d5' name='writer'/>
      <parameter type-id='80f4b756' name='heading'/>
      <parameter type-id='13956559' name='names'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
