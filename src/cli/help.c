// The text of --help, and how wrong usage is explained.
#include "terminal.h"

enum { HELP_COLUMN = 28 };

static void print_synopsis(FILE *stream), print_overview(FILE *stream),
    print_families(FILE *stream);
static void print_flags(FILE *stream, const char *heading, flag_set shown);

void print_help(FILE *stream) {
    const command *chosen = asked.command;
    if (chosen) {
        print_synopsis(stream);
        fprintf(stream, "\n%s\n", chosen->description);
        if (is_generating())
            print_families(stream);
        print_flags(stream, "Flags", FLAGS_FROM(FLAG_FROM, FLAG_SEED));
    } else {
        print_overview(stream);
    }
    print_flags(stream, "Reading", READING_FLAGS);
    if (!chosen || (flags_of(chosen) & WITH(FLAG_OBSTACLES)))
        fputs("  These are for FILE. For the other inputs they take a suffix, as in\n"
              "  --format-of-obstacles and --columns-of-points.\n",
              stream);
    print_flags(stream, "Building", BUILDING_FLAGS);
    print_flags(stream, "Output", OUTPUT_FLAGS);
    print_flags(stream, "Running", RUNNING_FLAGS);
    if (chosen)
        fprintf(stream, "\nExample:\n  rlink %s %s\n", chosen->name, chosen->example);
    else
        fputs("\nExit status: 0 answered, 1 input refused or a failure, 2 wrong usage,\n"
              "3 cut off by the time limit.\n"
              "'rlink COMMAND --help' tells more of each command.\n",
              stream);
}

static void print_overview(FILE *stream) {
    fputs("usage: rlink COMMAND FILE [flags]\n\n"
          "Finds paths with the fewest axis-parallel links in a polygon, floor plan or map.\n\n"
          "Commands:\n",
          stream);
    for (const command *next = commands; next->name; next++)
        fprintf(stream, "  %-14s%s\n", next->name, next->summary);
    fputs("\nFILE holds WKT, GeoJSON, a table of vertices, a grid map, an image or a ROS map,\n"
          "and may be - for standard input. A POINT is X,Y and a SEGMENT or a BOX is\n"
          "X1,Y1,X2,Y2.\n",
          stream);
}

static void print_families(FILE *stream) {
    fputs("\nFAMILY:\n ", stream);
    for (size_t i = 0; rlink_family_name(i); i++)
        fprintf(stream, " %s", rlink_family_name(i));
    fputc('\n', stream);
}

static void print_flags(FILE *stream, const char *heading, flag_set shown) {
    if (asked.command)
        shown &= flags_of(asked.command);
    if (shown)
        fprintf(stream, "\n%s:\n", heading);
    for (flag_id id = 0; id < FLAG_COUNT; id++) {
        if (!(shown & WITH(id)))
            continue;
        const char *value = value_name(id);
        int used = flag_letters[id] ? fprintf(stream, "  -%c, ", flag_letters[id])
                                    : fprintf(stream, "      ");
        used += fprintf(stream, "--%s %s", flags[id].name, value ? value : "");
        fprintf(stream, "%*s%s\n", HELP_COLUMN - used, "", flags[id].help);
    }
}

const char *value_name(flag_id id) {
    static const char *const sources[] = {[SOURCE_POINT] = "POINT",
                                          [SOURCE_SEGMENT] = "SEGMENT",
                                          [SOURCE_EITHER] = "POINT|SEGMENT",
                                          [SOURCE_BOXES] = "POINT|BOX",
                                          [SOURCE_INDEX] = "INDEX"};
    return id == FLAG_FROM && asked.command ? sources[asked.command->source] : flags[id].value;
}

static void print_synopsis(FILE *stream) {
    const command *chosen = asked.command;
    fprintf(stream, "usage: rlink %s", chosen->name);
    for (size_t i = 0; i < MOST_OPERANDS && chosen->operands[i]; i++)
        fprintf(stream, " %s", chosen->operands[i]);
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (chosen->required & WITH(id))
            fprintf(stream, " --%s %s", flags[id].name, value_name(id));
    fputs(" [flags]\n", stream);
}

// Wrong usage

void usage_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_with(format, arguments);
    va_end(arguments);
    if (asked.command) {
        print_synopsis(stderr);
        fprintf(stderr, "Try 'rlink %s --help'.\n", asked.command->name);
    } else {
        fputs("Try 'rlink --help'.\n", stderr);
    }
    quit(EXIT_USAGE);
}

name_list list_names(const char *name_at(size_t index)) {
    name_list list = {{NULL}};
    for (size_t i = 0; i < FLAG_COUNT && name_at(i); i++)
        list.names[i] = name_at(i);
    return list;
}

void refuse_choice(const char *what, const char *word, const char *const *names) {
    char line[256] = "";
    for (size_t i = 0, used = 0; names[i]; i++, used = strlen(line))
        snprintf(line + used, sizeof line - used, "%s%s",
                 i == 0         ? ""
                 : names[i + 1] ? ", "
                                : " or ",
                 names[i]);
    if (!word)
        usage_error("name a %s: %s", what, line);
    usage_error("there is no %s '%s': choose %s", what, word, line);
}
