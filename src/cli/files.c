// Checks that no output would replace an input, or be lost to another output.
#include "request.h"

#include <limits.h>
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

void require_spared(const char *input) {
    if (are_one_file(input, given(FLAG_OUTPUT)) || are_one_file(input, given(FLAG_SVG)))
        usage_error("the answer would replace the input %s",
                    is_dash(input) ? "that is standard input" : input);
}

static void check_input(const char *path, size_t *dashes) {
    require_spared(path);
    if ((*dashes += is_dash(path)) > 1)
        usage_error("only one input can be standard input");
}

void check_files(void) {
    size_t dashes = 0;
    for (size_t i = 0; i < MOST_OPERANDS && !is_generating(); i++)
        check_input(asked.operands[i], &dashes);
    check_input(given(FLAG_WEIGHTS), &dashes);
    check_input(given(FLAG_AT), &dashes);
    for (size_t i = 0; i < value_of(FLAG_OBSTACLES)->count; i++)
        check_input(value_of(FLAG_OBSTACLES)->texts[i], &dashes);

    const char *output = given(FLAG_OUTPUT), *picture = given(FLAG_SVG);
    if (!is_dash(output) && are_one_file(output, picture))
        usage_error("--output and --svg both name %s", picture);
    bool prints_output = output ? is_standard_output(output) : given(FLAG_OUTPUT_FORMAT) != NULL;
    if (prints_output + is_standard_output(picture) + (given(FLAG_JSON) != NULL) > 1)
        usage_error("only one format can be printed: send the other to a file");
}
