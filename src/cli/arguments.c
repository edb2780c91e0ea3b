// Splits the command line into a command, its operands and its flags.
//
// This is not getopt_long(), which takes any prefix of a flag: a script that relied on one would
// break when a flag is added.
#include "terminal.h"

request asked;

static char **take_flag(char **next);
static void take_operand(const char *word), check_together(void);
static const char *nearest_name(const char *word, size_t length, const char *names(size_t));

void parse_arguments(char **arguments) {
    bool has_flags_left = true;
    for (char **next = arguments + 1; *next;) {
        const char *word = *next;
        if (has_flags_left && strcmp(word, "--") == 0) {
            has_flags_left = false;
            next++;
        } else if (has_flags_left && word[0] == '-' && word[1] && !strchr("0123456789.", word[1])) {
            next = take_flag(next);
        } else {
            take_operand(*next++);
        }
    }
    if (!given(FLAG_HELP) && !given(FLAG_VERSION))
        check_together();
}

static const char *command_name(size_t index) { return commands[index].name; }
static const char *flag_name(size_t index) { return index < FLAG_COUNT ? flags[index].name : NULL; }

static void take_command(const char *word) {
    for (const command *next = commands; next->name; next++)
        if (strcmp(word, next->name) == 0)
            asked.command = next;
    if (asked.command)
        return;
    const char *nearest =
        strcmp(word, "radius") == 0 ? "center" : nearest_name(word, strlen(word), command_name);
    if (nearest)
        usage_error("there is no command '%s': did you mean '%s'?", word, nearest);
    name_list all = list_names(command_name);
    refuse_choice("command", word, all.names);
}

static void take_operand(const char *word) {
    size_t i = 0;
    while (i < MOST_OPERANDS && asked.operands[i])
        i++;
    if (!asked.command && strcmp(word, "help") == 0)
        asked.settings[INPUT_FILE][FLAG_HELP].text = "";
    else if (!asked.command)
        take_command(word);
    else if (i < MOST_OPERANDS && asked.command->operands[i])
        asked.operands[i] = word;
    else
        usage_error("'%s' is one argument too many", word);
}

// `word` is "-x", "--name" or "--name=value", and `length` that of all before the value.
static flag_id find_flag(const char *word, size_t length) {
    flag_id id = 0;
    for (; id < FLAG_COUNT; id++)
        if (word[1] == '-' ? strlen(flags[id].name) == length - 2 &&
                                 strncmp(word + 2, flags[id].name, length - 2) == 0
                           : length == 2 && word[1] == flag_letters[id])
            break;
    return id;
}

static noreturn void refuse_flag(const char *word, size_t length) {
    size_t dashes = word[1] == '-' ? 2 : 1;
    const char *nearest = nearest_name(word + dashes, length - dashes, flag_name);
    if (nearest)
        usage_error("there is no flag %.*s: did you mean --%s?", (int)length, word, nearest);
    usage_error("there is no flag %.*s", (int)length, word);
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

// Returns the argument after the flag and its value.
static char **take_flag(char **next) {
    const char *word = *next++;
    size_t length = strcspn(word, "=");
    input_kind kind = kind_of_flag(word, length);
    flag_id id = find_flag(word, length - strlen(input_suffixes[kind]));
    if (id == FLAG_COUNT || !is_flag_of(kind, id))
        refuse_flag(word, length);
    setting *own = &asked.settings[kind][id];
    const char *value = word[length] ? word + length + 1 : NULL;
    if (flags[id].kind == NOTHING) {
        if (value)
            usage_error("--%s takes no value", flags[id].name);
        own->text = "";
        return next;
    }
    if (!value && *next && strncmp(*next, "--", 2) != 0)
        value = *next++;
    if (!value || !*value)
        usage_error("--%s needs a value: %s", flags[id].name, value_name(id));
    if (own->text && !(REPEATED_FLAGS & WITH(id)))
        usage_error("--%s is given twice", flags[id].name);
    own->texts = resized(own->texts, own->count + 1, sizeof *own->texts);
    own->texts[own->count++] = value;
    own->text = own->texts[0];
    return next;
}

static void check_together(void) {
    const command *chosen = asked.command;
    name_list all = list_names(command_name);
    if (!chosen)
        refuse_choice("command", NULL, all.names);
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (given(id) && !(flags_of(chosen) & WITH(id)))
            usage_error("%s does not take --%s", chosen->name, flags[id].name);
    if (value_of(FLAG_FROM)->count > 1 && chosen->source != SOURCE_BOXES &&
        chosen->source != SOURCE_EITHER)
        usage_error("--from is given twice");
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (asked.settings[INPUT_OBSTACLES][id].text && !given(FLAG_OBSTACLES))
            usage_error("--%s-of-obstacles needs --obstacles", flags[id].name);
    if (chosen->source == SOURCE_EITHER && given(FLAG_HEADING) && !given(FLAG_TURN_COST))
        usage_error("--heading needs --turn-cost, since it changes only the costs");
    if (given(FLAG_AT) && given(FLAG_PART))
        usage_error("--at and --part do not go together");
    if (given(FLAG_FRAME) && !given(FLAG_AS_OBSTACLES))
        usage_error("--frame needs --as-obstacles");
    for (size_t i = 0; i < MOST_OPERANDS; i++)
        if (chosen->operands[i] && *chosen->operands[i] != '[' && !asked.operands[i])
            usage_error("%s needs %s", chosen->name, chosen->operands[i]);
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (!given(id) && (chosen->required & WITH(id)))
            usage_error("%s needs --%s %s", chosen->name, flags[id].name, value_name(id));
}

// Slips of the finger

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
static const char *nearest_name(const char *word, size_t length, const char *names(size_t)) {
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
