// What a container or a batch scheduler allows the job, by its control groups of either version.
#include "prim/runtime/context.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_BYTES = 2 * LINE_BYTES };

static char *read_line(FILE *file, char line[LINE_BYTES]) {
    if (!fgets(line, LINE_BYTES, file))
        return NULL;
    size_t length = strcspn(line, "\n");
    // The tail of a long line must not pass for a line.
    for (int c = (unsigned char)line[length]; c != '\n' && c != EOF;)
        c = getc(file);
    line[length] = '\0';
    return line;
}

static FILE *open_in(const char *folder, const char *name) {
    char path[PATH_BYTES];
    return snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_BYTES ? fopen(path, "re")
                                                                           : NULL;
}

char *first_line(const char *folder, const char *name, char line[LINE_BYTES]) {
    FILE *file = open_in(folder, name);
    if (!file)
        return NULL;
    char *found = read_line(file, line);
    fclose(file);
    return found;
}

static bool lists(const char *names, const char *name) {
    for (size_t length; *names; names += length + (names[length] == ',')) {
        length = strcspn(names, ",");
        if (length == strlen(name) && strncmp(names, name, length) == 0)
            return true;
    }
    return false;
}

// A line is "ID:CONTROLLERS:GROUP". Version 2 names no controller, and is asked for by "".
static char *find_group(const char *root, const char *controller, char line[LINE_BYTES]) {
    FILE *file = open_in(root, "proc/self/cgroup");
    char *found = NULL;
    while (file && !found && read_line(file, line)) {
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":");
        if (rest && (*controller ? lists(controllers, controller) : !*controllers))
            found = rest;
    }
    if (file)
        fclose(file);
    return found;
}

// In a container only a subtree is mounted. Returns the path of `group` in it, or NULL.
static const char *path_below(const char *subtree, const char *group) {
    size_t length = strcmp(subtree, "/") == 0 ? 0 : strlen(subtree);
    if (strncmp(group, subtree, length) != 0 || (group[length] && group[length] != '/'))
        return NULL;
    return strcmp(group + length, "/") == 0 ? "" : group + length;
}

// Finds the group's folder, and returns the length of its part up to the mount point, or 0.
// A line is "ID PARENT DEVICE SUBTREE MOUNT-POINT ... - TYPE SOURCE OPTIONS".
static size_t find_folder(const char *root, const char *controller, char folder[PATH_BYTES]) {
    char own[LINE_BYTES], line[LINE_BYTES];
    const char *group = find_group(root, controller, own);
    FILE *mounts = group ? open_in(root, "proc/self/mountinfo") : NULL;
    size_t top = 0;
    while (mounts && top == 0 && read_line(mounts, line)) {
        char *tail = strstr(line, *controller ? " - cgroup " : " - cgroup2 "), *rest = line;
        if (!tail || (*controller && !lists(strrchr(tail, ' ') + 1, controller)))
            continue;
        for (int field = 0; field < 3; field++)
            strsep(&rest, " ");
        const char *subtree = strsep(&rest, " "), *mount_point = strsep(&rest, " ");
        const char *below = rest ? path_below(subtree, group) : NULL;
        if (below && snprintf(folder, PATH_BYTES, "%s%s%s", root, mount_point, below) < PATH_BYTES)
            top = strlen(root) + strlen(mount_point);
    }
    if (mounts)
        fclose(mounts);
    return top;
}

// "max", -1 and a missing file all give 0, for no limit.
static size_t number_in(const char *folder, const char *name, bool is_second) {
    char line[LINE_BYTES], *text = first_line(folder, name, line);
    text = text && is_second ? strchr(text, ' ') : text;
    long long number = text ? strtoll(text, NULL, 10) : 0;
    return number > 0 && (unsigned long long)number < SIZE_MAX ? (size_t)number : 0;
}

static size_t cores_in(const char *folder, bool is_version_1) {
    size_t quota = number_in(folder, is_version_1 ? "cpu.cfs_quota_us" : "cpu.max", false);
    size_t period = quota == 0 ? 0
                               : number_in(folder, is_version_1 ? "cpu.cfs_period_us" : "cpu.max",
                                           !is_version_1);
    return period > 0 ? (quota + period - 1) / period : 0;
}

static size_t memory_in(const char *folder, bool is_version_1) {
    return number_in(folder, is_version_1 ? "memory.limit_in_bytes" : "memory.max", false);
}

// The limit may be on the process's group or on any above it. A controller serves only one version.
static size_t within_groups(const char *root, const char *controller,
                            size_t limit_in(const char *folder, bool is_version_1), size_t most) {
    char folder[PATH_BYTES];
    size_t top = find_folder(root, controller, folder);
    bool is_version_1 = top > 0;
    top = is_version_1 ? top : find_folder(root, "", folder);
    while (top > 0) {
        size_t limit = limit_in(folder, is_version_1);
        most = limit > 0 && limit < most ? limit : most;
        char *slash = strrchr(folder + top, '/');
        if (!slash)
            break;
        *slash = '\0';
    }
    return most;
}

unsigned within_cpu_quota(const char *root, unsigned cores) {
    return (unsigned)within_groups(root, "cpu", cores_in, cores);
}

size_t within_memory_limit(const char *root, size_t bytes) {
    return within_groups(root, "memory", memory_in, bytes);
}
