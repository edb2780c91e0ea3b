// A YAML document, loaded by libyaml within our limits.
#ifndef RLINK_IO_READ_YAML_DOCUMENT_H
#define RLINK_IO_READ_YAML_DOCUMENT_H

#include "io/read/reader.h"

#include <yaml.h>

// The first document of the text. It lasts until the call ends.
yaml_document_t *load_yaml(const reader *source);

// libyaml counts characters, and not bytes.
const char *place_of_character(const reader *source, size_t character);

#endif
