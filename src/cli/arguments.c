// Splits the command line into a command, its operands and its flags.
//
// This is not getopt_long(), which takes any prefix of a flag: a script that relied on one would
// break when a flag is added.
#include "request.h"
#include "terminal.h"

#include <stdlib.h>
#include <string.h>

static const char *command_name(size_t index) {
    return command_at(index) ? command_at(index)->name : NULL;
}

static const char *flag_name(size_t index) { return index < FLAG_COUNT ? flags[index].name : NULL; }

enum { MOST_NAME_BYTES = 24 };

static size_t lesser(size_t a, size_t b) { return a < b ? a : b; }

// The fewest letters to add, drop or change that turn `word` into `name`.
static size_t edit_distance(const char *word, size_t length, const char *name) {
    size_t name_length = strnlen(name, MOST_NAME_BYTES), row[MOST_NAME_BYTES + 1];
    for (size_t j = 0; j <= MOST_NAME_BYTES; j++)
        row[j] = j;
    for (size_t i = 0; i < length; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < name_length; j++) {
            size_t changed = diagonal + (word[i] != name[j]);
            diagonal = row[j + 1];
            row[j + 1] = lesser(changed, 1 + lesser(row[j], row[j + 1]));
        }
    }
    return row[name_length];
}

// The name that `word` is likely a slip for, or NULL.
static const char *nearest_name(const char *word, size_t length, name_list *names) {
    const char *nearest = NULL;
    size_t most_slips = length > 3 ? 2 : 1, best = most_slips + 1;
    for (size_t i = 0; names(i); i++) {
        bool is_prefix = length > 2 && strncmp(word, names(i), length) == 0;
        size_t distance =
            lesser(edit_distance(word, length, names(i)), is_prefix ? most_slips : SIZE_MAX);
        if (distance < best) {
            best = distance;
            nearest = names(i);
        }
    }
    return nearest;
}

static bool take_command(request *asked, const char *word) {
    for (size_t i = 0; command_at(i); i++)
        if (strcmp(word, command_at(i)->name) == 0) {
            asked->command = command_at(i);
            return true;
        }
    if (strcmp(word, "help") == 0) {
        asked->given[FLAG_HELP] = "";
        return true;
    }
    const char *nearest =
        strcmp(word, "radius") == 0 ? "center" : nearest_name(word, strlen(word), command_name);
    if (nearest)
        return usage_error(asked, "there is no command '%s': did you mean '%s'?", word, nearest);
    return usage_error(asked, "there is no command '%s': choose %s", word,
                       join_names(command_name).text);
}

static bool take_operand(request *asked, const char *word) {
    if (!asked->command)
        return take_command(asked, word);
    for (size_t i = 0; i < MOST_OPERANDS && asked->command->operands[i]; i++)
        if (!asked->operands[i]) {
            asked->operands[i] = word;
            return true;
        }
    return usage_error(asked, "'%s' is one argument too many", word);
}

// `word` is "-x", "--name" or "--name=value", and `length` that of all before the value.
static flag_id find_flag(const char *word, size_t length) {
    flag_id id = 0;
    for (; id < FLAG_COUNT; id++)
        if (word[1] == '-' ? strlen(flags[id].name) == length - 2 &&
                                 strncmp(word + 2, flags[id].name, length - 2) == 0
                           : length == 2 && word[1] == flags[id].letter)
            break;
    return id;
}

static bool refuse_flag(const request *asked, const char *word, size_t length) {
    size_t dashes = word[1] == '-' ? 2 : 1;
    const char *nearest = nearest_name(word + dashes, length - dashes, flag_name);
    if (nearest)
        return usage_error(asked, "there is no flag %.*s: did you mean --%s?", (int)length, word,
                           nearest);
    return usage_error(asked, "there is no flag %.*s", (int)length, word);
}

// Where the values of a flag are listed, or NULL if it takes only one in every command.
static repeats *repeats_of(request *asked, flag_id id) {
    return id == FLAG_FROM        ? &asked->starts
           : id == FLAG_TO        ? &asked->ends
           : id == FLAG_VIA       ? &asked->waypoints
           : id == FLAG_WALLS     ? &asked->walls
           : id == FLAG_OBSTACLES ? &asked->obstacles
                                  : NULL;
}

// The kind of input that the suffix of a flag names, if it has one.
static input_kind kind_of_flag(const char *word, size_t length) {
    for (input_kind kind = INPUT_FILE + 1; kind < INPUT_KINDS; kind++) {
        size_t suffix = strlen(input_suffixes[kind]);
        if (length > suffix + 2 &&
            strncmp(word + length - suffix, input_suffixes[kind], suffix) == 0)
            return kind;
    }
    return INPUT_FILE;
}

// Moves `*next` past the flag and its value.
static bool take_flag(request *asked, char ***next) {
    const char *word = *(*next)++;
    size_t length = strcspn(word, "=");
    input_kind kind = kind_of_flag(word, length);
    flag_id id = find_flag(word, length - strlen(input_suffixes[kind]));
    if (id == FLAG_COUNT || !is_flag_of(kind, id))
        return refuse_flag(asked, word, length);
    const char **given = kind == INPUT_FILE ? &asked->given[id] : &asked->readings[kind].given[id];
    const char *value = word[length] ? word + length + 1 : NULL;
    if (!flags[id].value) {
        *given = "";
        return !value || usage_error(asked, "--%s takes no value", flags[id].name);
    }
    if (!value && **next && strncmp(**next, "--", 2) != 0)
        value = *(*next)++;
    if (!value || !*value)
        return usage_error(asked, "--%s needs a value: %s", flags[id].name,
                           value_name(asked->command, id));
    repeats *list = repeats_of(asked, id);
    if (*given && !list)
        return usage_error(asked, "--%s is given twice", flags[id].name);
    *given = *given ? *given : value;
    if (list)
        list->texts[list->count++] = value;
    return true;
}

static bool is_complete(const request *asked) {
    const command *chosen = asked->command;
    if (!chosen)
        return usage_error(asked, "name a command: %s", join_names(command_name).text);
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (asked->given[id] && !(flags_of(chosen) & WITH(id)))
            return usage_error(asked, "%s does not take --%s", chosen->name, flags[id].name);
    if (asked->starts.count > 1 && chosen->source != SOURCE_BOXES &&
        chosen->source != SOURCE_EITHER)
        return usage_error(asked, "--from is given twice");
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (asked->readings[INPUT_OBSTACLES].given[id] && !asked->given[FLAG_OBSTACLES])
            return usage_error(asked, "--%s-of-obstacles needs --obstacles", flags[id].name);
    if (chosen->source == SOURCE_EITHER && asked->given[FLAG_HEADING] &&
        !asked->given[FLAG_TURN_COST])
        return usage_error(asked, "--heading needs --turn-cost, since it changes only the costs");
    if (asked->given[FLAG_AT] && asked->given[FLAG_PART])
        return usage_error(asked, "--at and --part do not go together");
    if (asked->given[FLAG_FRAME] && !asked->given[FLAG_AS_OBSTACLES])
        return usage_error(asked, "--frame needs --as-obstacles");
    for (size_t i = 0; i < MOST_OPERANDS; i++)
        if (chosen->operands[i] && *chosen->operands[i] != '[' && !asked->operands[i])
            return usage_error(asked, "%s needs %s", chosen->name, chosen->operands[i]);
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (!asked->given[id] && (chosen->required & WITH(id)))
            return usage_error(asked, "%s needs --%s %s", chosen->name, flags[id].name,
                               value_name(chosen, id));
    return true;
}

static bool looks_like_flag(const char *word) {
    return word[0] == '-' && word[1] && !strchr("0123456789.", word[1]);
}

static bool make_room(repeats *list, size_t count) {
    list->texts = calloc(count, sizeof *list->texts);
    list->boxes = calloc(count, sizeof *list->boxes);
    return (list->texts && list->boxes) || complain("there is not enough memory for the arguments");
}

void free_request(request *asked) {
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (repeats_of(asked, id)) {
            free(repeats_of(asked, id)->texts);
            free(repeats_of(asked, id)->boxes);
        }
}

bool parse_arguments(char **arguments, size_t count, request *asked) {
    *asked = (request){.seed = 1, .vertex = SIZE_MAX};
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (repeats_of(asked, id) && !make_room(repeats_of(asked, id), count))
            return false;
    bool has_flags_left = true;
    for (char **next = arguments + 1; *next;) {
        if (has_flags_left && strcmp(*next, "--") == 0) {
            has_flags_left = false;
            next++;
        } else if (!(has_flags_left && looks_like_flag(*next) ? take_flag(asked, &next)
                                                              : take_operand(asked, *next++))) {
            return false;
        }
    }
    return asked->given[FLAG_HELP] || asked->given[FLAG_VERSION] ||
           (is_complete(asked) && parse_values(asked));
}
