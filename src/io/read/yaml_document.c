#include "io/read/yaml_document.h"

enum { MAX_YAML_BYTES = 1 << 20, MAX_ANCHORS = 1000, MAX_DIRECTIVES = 100 };

static void check_directives(const reader *source);
static void check_events(const reader *source);
static yaml_parser_t *new_parser(const reader *source);
static noreturn void refuse_yaml(const reader *source, const yaml_parser_t *parser);
static void delete_document(void *document);

yaml_document_t *load_yaml(const reader *source) {
    if (text_size(source) > MAX_YAML_BYTES)
        refuse_as(source, RLINK_TOO_LARGE, NULL, "the YAML is larger than the limit of %d MiB",
                  MAX_YAML_BYTES >> 20);
    check_directives(source);
    check_events(source);
    yaml_document_t *document = SCRATCH(source->context, yaml_document_t, 1);
    yaml_parser_t *parser = new_parser(source);
    if (!yaml_parser_load(parser, document))
        refuse_yaml(source, parser);
    defer(source->context, delete_document, document);
    return document;
}

static void delete_parser(void *parser) { yaml_parser_delete(parser); }
static void delete_document(void *document) { yaml_document_delete(document); }

static yaml_parser_t *new_parser(const reader *source) {
    yaml_parser_t *parser = SCRATCH(source->context, yaml_parser_t, 1);
    if (!yaml_parser_initialize(parser))
        refuse_as(source, RLINK_OUT_OF_MEMORY, NULL, "out of memory");
    defer(source->context, delete_parser, parser);
    yaml_parser_set_input_string(parser, (const unsigned char *)source->text, text_size(source));
    count_steps(source->context, text_size(source));
    return parser;
}

const char *place_of_character(const reader *source, size_t character) {
    const char *at = source->text;
    while (*at && (continues_character(*at) || character-- > 0))
        at++;
    return at;
}

static noreturn void refuse_yaml(const reader *source, const yaml_parser_t *parser) {
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem)
        refuse_as(source, RLINK_OUT_OF_MEMORY, NULL, "out of memory");
    const char *at = parser->error == YAML_READER_ERROR
                         ? source->text + parser->problem_offset
                         : place_of_character(source, parser->problem_mark.index);
    refuse(source, at, "the YAML is not valid: %s", parser->problem);
}

// libyaml compares each %TAG with all before it, and reports none until it has read the last.
static void check_directives(const reader *source) {
    size_t count = 0;
    for (const char *at = source->text; (at = strstr(at, "%TAG")); at++)
        if (++count > MAX_DIRECTIVES)
            refuse_as(source, RLINK_TOO_LARGE, at,
                      "there are more %%TAG lines than the limit of %d", MAX_DIRECTIVES);
}

static size_t size_of_tag(const yaml_event_t *event) {
    const yaml_char_t *tag =
        event->type == YAML_SCALAR_EVENT           ? event->data.scalar.tag
        : event->type == YAML_SEQUENCE_START_EVENT ? event->data.sequence_start.tag
        : event->type == YAML_MAPPING_START_EVENT  ? event->data.mapping_start.tag
                                                   : NULL;
    return tag ? strlen((const char *)tag) : 0;
}

// libyaml takes quadratic time over deep nesting, many anchors or a long tag that is used often, so
// these are counted first.
static void check_events(const reader *source) {
    yaml_parser_t *parser = new_parser(source);
    size_t depth = 0, anchors = 0, tag_bytes = 0;
    for (yaml_event_type_t type = YAML_STREAM_START_EVENT;
         type != YAML_DOCUMENT_END_EVENT && type != YAML_STREAM_END_EVENT;) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event))
            refuse_yaml(source, parser);
        type = event.type;
        depth += type == YAML_MAPPING_START_EVENT || type == YAML_SEQUENCE_START_EVENT;
        depth -= type == YAML_MAPPING_END_EVENT || type == YAML_SEQUENCE_END_EVENT;
        anchors += (type == YAML_SCALAR_EVENT && event.data.scalar.anchor) ||
                   (type == YAML_SEQUENCE_START_EVENT && event.data.sequence_start.anchor) ||
                   (type == YAML_MAPPING_START_EVENT && event.data.mapping_start.anchor);
        tag_bytes += size_of_tag(&event);
        size_t character = event.start_mark.index;
        yaml_event_delete(&event);
        if (depth > RLINK_MAX_READ_DEPTH || anchors > MAX_ANCHORS || tag_bytes > MAX_YAML_BYTES)
            refuse_as(source, RLINK_TOO_LARGE, place_of_character(source, character),
                      "%s than the limit",
                      anchors > MAX_ANCHORS        ? "there are more anchors"
                      : tag_bytes > MAX_YAML_BYTES ? "the tags are longer in all"
                                                   : "values are nested deeper");
    }
}
