// What the command line asks for, and the commands that it may name.
#ifndef RLINK_CLI_REQUEST_H
#define RLINK_CLI_REQUEST_H

#include "flags.h"

#include <rlink/io.h>
#include <rlink/rlink.h>

#include <stdnoreturn.h>
#include <string.h>

// What --from names.
typedef enum source_kind {
    SOURCE_POINT,
    SOURCE_SEGMENT,
    SOURCE_EITHER, // Or, given several times, points and boxes.
    SOURCE_BOXES,  // Points and boxes, any number of times.
    SOURCE_INDEX
} source_kind;

enum { MOST_OPERANDS = 3 };

typedef struct command {
    const char *name;
    const char *operands[MOST_OPERANDS]; // One in brackets may be left out.
    flag_set required, optional;         // Beside the flags for output and running, which all take.
    source_kind source;
    const char *summary, *description, *example;
    void (*run)(void);
} command;

// One without a name ends them.
extern const command commands[];

static inline flag_set flags_of(const command *chosen) {
    return chosen->required | chosen->optional | OUTPUT_FLAGS | RUNNING_FLAGS;
}

// What was given for a flag. All is 0 if it is absent.
typedef struct setting {
    const char *text; // The first value, or "" if the flag takes none.
    size_t count;
    const char **texts; // Every value, in order.
    rlink_box *places;  // Likewise. A point has equal corners.
    double number;
    uint64_t whole; // Or the place of a choice in its list.
} setting;

typedef struct request {
    const command *command; // NULL only with --help or --version.
    const char *operands[MOST_OPERANDS];
    size_t vertex_count;                       // The operand N.
    setting settings[INPUT_KINDS][FLAG_COUNT]; // By the flag's suffix.
} request;

// A process serves one request.
extern request asked;

static inline const setting *value_of(flag_id id) { return &asked.settings[INPUT_FILE][id]; }
static inline const char *given(flag_id id) { return value_of(id)->text; }

static inline bool is_generating(void) { return asked.command->optional & WITH(FLAG_SEED); }

// Whether `path`, which may be NULL, stands for standard input or output.
static inline bool is_dash(const char *path) { return path && strcmp(path, "-") == 0; }

// arguments.c and values.c. Like the checks below, these end the process on wrong usage.

void parse_arguments(char **arguments);
void parse_values(void);
bool finds_rotation(void);

// files.c

void check_files(void);
void require_spared(const char *input);

// Whether output to `path`, which may be NULL, would be mixed with what is printed.
bool is_standard_output(const char *path);

// help.c

// Of the chosen command, or else of them all.
void print_help(FILE *stream);

noreturn void usage_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Ends with NULL.
typedef struct name_list {
    const char *names[FLAG_COUNT + 1];
} name_list;

// `name_at` gives NULL past its last.
name_list list_names(const char *name_at(size_t index));

// `word` is NULL if there was none.
noreturn void refuse_choice(const char *what, const char *word, const char *const *names);

// What the flag takes in the chosen command, or NULL.
const char *value_name(flag_id id);

#endif
