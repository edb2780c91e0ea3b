// Checks that no output would replace an input, or be lost to another output.
#include "request.h"

#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_SYMLINKS = 40 };

// A regular file, or else a name in a folder where there is no file yet.
typedef struct file_identity {
    bool is_known;
    struct stat facts;
    char name[PATH_MAX];
} file_identity;

// "-" stands for `descriptor`.
static file_identity identify(const char *path, int descriptor) {
    file_identity file = {0};
    if (!path)
        return file;
    if ((is_dash(path) ? fstat(descriptor, &file.facts) : stat(path, &file.facts)) == 0) {
        file.is_known = S_ISREG(file.facts.st_mode);
        return file;
    }
    // A writer follows a link that leads nowhere, and makes the file that it names.
    char whole[2 * PATH_MAX], target[PATH_MAX];
    snprintf(whole, PATH_MAX, "%s%s", *path == '/' ? "" : "./", path);
    ssize_t length;
    for (int hop = 0; hop < MOST_SYMLINKS && (length = readlink(whole, target, sizeof target)) > 0;
         hop++) {
        size_t folder = *target == '/' ? 0 : (size_t)(strrchr(whole, '/') + 1 - whole);
        snprintf(whole + folder, sizeof whole - folder, "%.*s", (int)length, target);
    }
    char *name = strrchr(whole, '/') + 1;
    snprintf(file.name, sizeof file.name, "%s", name);
    *name = '\0';
    file.is_known = stat(whole, &file.facts) == 0;
    return file;
}

static bool are_one_file(const char *path, const char *output) {
    if (is_dash(output))
        return false;
    file_identity a = identify(path, STDIN_FILENO), b = identify(output, STDOUT_FILENO);
    return a.is_known && b.is_known && a.facts.st_dev == b.facts.st_dev &&
           a.facts.st_ino == b.facts.st_ino && strcmp(a.name, b.name) == 0;
}

bool is_standard_output(const char *path) {
    struct stat file, output;
    // Any number of outputs may go to /dev/null or to a terminal.
    return is_dash(path) ||
           (path && stat(path, &file) == 0 && fstat(STDOUT_FILENO, &output) == 0 &&
            !S_ISCHR(file.st_mode) && file.st_dev == output.st_dev && file.st_ino == output.st_ino);
}

bool spares_input(const request *asked, const char *path) {
    if (are_one_file(path, asked->given[FLAG_OUTPUT]) || are_one_file(path, asked->given[FLAG_SVG]))
        return usage_error(asked, "the answer would replace the input %s",
                           is_dash(path) ? "that is standard input" : path);
    return true;
}

static bool check_input(const request *asked, const char *path, size_t *dashes) {
    if (!spares_input(asked, path))
        return false;
    *dashes += is_dash(path);
    return *dashes < 2 || usage_error(asked, "only one input can be standard input");
}

static bool check_inputs(const request *asked) {
    size_t dashes = 0;
    const char *inputs[] = {asked->operands[0], asked->operands[1], asked->operands[2],
                            asked->given[FLAG_WEIGHTS], asked->given[FLAG_AT]};
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++)
        if (!check_input(asked, inputs[i], &dashes))
            return false;
    for (size_t i = 0; i < asked->obstacles.count; i++)
        if (!check_input(asked, asked->obstacles.texts[i], &dashes))
            return false;
    return true;
}

static bool check_outputs(const request *asked) {
    const char *const *given = asked->given;
    if (!is_dash(given[FLAG_OUTPUT]) && are_one_file(given[FLAG_OUTPUT], given[FLAG_SVG]))
        return usage_error(asked, "--output and --svg both name %s", given[FLAG_SVG]);
    bool prints_output = given[FLAG_OUTPUT] ? is_standard_output(given[FLAG_OUTPUT])
                                            : given[FLAG_OUTPUT_FORMAT] != NULL;
    if (prints_output + is_standard_output(given[FLAG_SVG]) + (given[FLAG_JSON] != NULL) > 1)
        return usage_error(asked, "only one format can be printed: send the other to a file");
    return true;
}

bool check_files(const request *asked) {
    bool reads_files = !(asked->command->optional & WITH(FLAG_SEED));
    return (!reads_files || check_inputs(asked)) && check_outputs(asked);
}
