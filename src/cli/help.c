// The text of --help.
#include "request.h"

enum { HELP_COLUMN = 28 };

static void print_flags(FILE *stream, const command *chosen, const char *heading, flag_set shown) {
    if (chosen)
        shown &= flags_of(chosen);
    if (shown)
        fprintf(stream, "\n%s:\n", heading);
    for (flag_id id = 0; id < FLAG_COUNT; id++) {
        if (!(shown & WITH(id)))
            continue;
        const char *value = value_name(chosen, id);
        int used = flags[id].letter ? fprintf(stream, "  -%c, ", flags[id].letter)
                                    : fprintf(stream, "      ");
        used += fprintf(stream, "--%s %s", flags[id].name, value ? value : "");
        fprintf(stream, "%*s%s\n", HELP_COLUMN - used, "", flags[id].help);
    }
}

static void print_overview(FILE *stream) {
    fputs("usage: rlink COMMAND FILE [flags]\n\n"
          "Finds paths with the fewest axis-parallel links in a polygon, floor plan or map.\n\n"
          "Commands:\n",
          stream);
    for (size_t i = 0; command_at(i); i++)
        fprintf(stream, "  %-14s%s\n", command_at(i)->name, command_at(i)->summary);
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

void print_help(FILE *stream, const command *chosen) {
    if (chosen) {
        print_synopsis(stream, chosen);
        fprintf(stream, "\n%s\n", chosen->description);
        if (chosen->optional & WITH(FLAG_SEED))
            print_families(stream);
        print_flags(stream, chosen, "Flags", FLAGS_FROM(FLAG_FROM, FLAG_SEED));
    } else {
        print_overview(stream);
    }
    print_flags(stream, chosen, "Reading", READING_FLAGS);
    if (!chosen || (flags_of(chosen) & WITH(FLAG_OBSTACLES)))
        fputs("  These are for FILE. For the other inputs they take a suffix, as in\n"
              "  --format-of-obstacles and --columns-of-points.\n",
              stream);
    print_flags(stream, chosen, "Building", BUILDING_FLAGS);
    print_flags(stream, chosen, "Output", OUTPUT_FLAGS);
    print_flags(stream, chosen, "Running", RUNNING_FLAGS);
    if (chosen)
        fprintf(stream, "\nExample:\n  rlink %s %s\n", chosen->name, chosen->example);
    else
        fputs("\nExit status: 0 answered, 1 input refused or a failure, 2 wrong usage,\n"
              "3 cut off by the time limit.\n"
              "'rlink COMMAND --help' tells more of each command.\n",
              stream);
}
