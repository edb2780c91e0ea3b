// The command line of rlink-bench.
#include "harness/harness.h"

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _OPENMP
#include <omp.h>
#endif

static const char usage[] =
    "Usage: rlink-bench NAME [flags]\n"
    "       rlink-bench --list [--json]\n"
    "       rlink-bench --machine\n"
    "\n"
    "Times one benchmark and its rivals in turns, and prints the best of several runs.\n"
    "\n"
    "  --n N          The size of the input, such as 100000 or 2^20\n"
    "  --family NAME  The kind of input\n"
    "  --file FILE    A region to use instead\n"
    "  --seed S       Another random input\n"
    "  --threads T    Default: OMP_NUM_THREADS, else the usable cores\n"
    "  --engine NAME  auto, pram or sequential\n"
    "  --vectors SET  At most plain, avx2 or avx512\n"
    "  --runs R       Timed runs, 5 by default. With 0, only work and span are counted\n"
    "  --beside WHAT  Also time it on another engine or number of threads. May be repeated\n"
    "  --schedule P   Also predict its time on P processors. May be repeated\n"
    "  --timeline F   Write the last schedule to the file F, which Perfetto opens\n"
    "  --no-rivals    Leave the rivals out\n"
    "  --json         Print one object\n"
    "\n"
    "Exit status: 0 done, 1 failed, 2 wrong usage, 3 too large for memory,\n"
    "4 not for this kind of region.\n";

static benchmark *benchmarks;

void register_benchmark(benchmark *entry) {
    benchmark **link = &benchmarks;
    while (*link && strcmp((*link)->name, entry->name) < 0)
        link = &(*link)->next;
    if (*link && strcmp((*link)->name, entry->name) == 0)
        stop(EXIT_FAILURE, "two benchmarks are named '%s'", entry->name);
    entry->next = *link;
    *link = entry;
}

static const benchmark *find_benchmark(const char *name) {
    for (const benchmark *entry = benchmarks; entry; entry = entry->next)
        if (strcmp(entry->name, name) == 0)
            return entry;
    fprintf(stderr, "rlink-bench: there is no benchmark '%s'; the benchmarks are", name);
    for (const benchmark *entry = benchmarks; entry; entry = entry->next)
        fprintf(stderr, " %s", entry->name);
    fputc('\n', stderr);
    exit(EXIT_USAGE);
}

static unsigned parse_choice(const char *flag, const char *text, const char *const names[3]) {
    for (unsigned i = 0; i < 3; i++)
        if (strcmp(text, names[i]) == 0)
            return i;
    stop(EXIT_USAGE, "%s takes %s, %s or %s, not '%s'", flag, names[0], names[1], names[2], text);
}

static bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

static size_t parse_count(const char *flag, const char *text, size_t least, size_t most) {
    bool is_power = strncmp(text, "2^", 2) == 0;
    const char *digits = is_power ? text + 2 : text;
    char *end;
    errno = 0;
    size_t count = strtoull(digits, &end, 10);
    bool is_number = is_digit(*digits) && !*end && errno == 0 && (!is_power || count < 64);
    if (is_number && is_power)
        count = (size_t)1 << count;
    if (!is_number || count < least || count > most)
        stop(EXIT_USAGE, "%s takes a whole number from %zu to %zu, not '%s'", flag, least, most,
             text);
    return count;
}

static unsigned parse_threads(const char *flag, const char *text) {
    return (unsigned)parse_count(flag, text, 1, RLINK_MAX_THREADS);
}

static void add_variant(contest *current, const char *setting) {
    contestant *variant = add_contestant(current, setting);
    if (is_digit(*setting)) {
        variant->threads = parse_threads("--beside", setting);
        snprintf(variant->name, sizeof variant->name, "%u-thread", variant->threads);
    } else {
        variant->engine = (rlink_engine)parse_choice("--beside", setting, engine_names);
        variant->threads = current->run.threads;
    }
}

static bool lists_word(const char *words, const char *word) {
    for (size_t length; *words; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        if (length == strlen(word) && strncmp(words, word, length) == 0)
            return true;
    }
    return false;
}

static void choose_input(contest *current) {
    static char first_family[32];
    bench *run = &current->run;
    const benchmark *chosen = current->chosen;
    const char *families = chosen->families ? chosen->families : "";
    const char *known = chosen->takes_region ? REGION_FAMILIES : families;
    if (run->file && !chosen->takes_region)
        stop(EXIT_USAGE, "%s makes its own input, and takes no --file", chosen->name);
    if (run->file && (run->n || run->family))
        stop(EXIT_USAGE, "--file leaves no choice of --n or --family");
    if (run->family && !lists_word(known, run->family) && !lists_word(families, run->family))
        stop(EXIT_USAGE, "%s has no family '%s'; it has %s", chosen->name, run->family,
             *known ? known : "none");
    current->is_foreign_input = run->file || (run->family && !lists_word(families, run->family));
    if (!run->file)
        snprintf(first_family, sizeof first_family, "%.*s", (int)strcspn(families, " "), families);
    run->family = run->family ? run->family : first_family;
    run->n = run->n ? run->n : chosen->n;
}

typedef struct request {
    bool wants_list, wants_machine;
    rlink_engine engine;
    size_t variant_count;
    const char *variants[MOST_CONTESTANTS / 2];
} request;

static void apply_flag(contest *current, request *asked, int flag, const char *value) {
    bench *run = &current->run;
    switch (flag) {
    case 'n':
        run->n = parse_count("--n", value, 1, INT32_MAX);
        break;
    case 'F':
        run->family = value;
        break;
    case 'f':
        run->file = value;
        break;
    case 's':
        run->seed = parse_count("--seed", value, 0, SIZE_MAX);
        break;
    case 't':
        run->threads = parse_threads("--threads", value);
        break;
    case 'e':
        asked->engine = (rlink_engine)parse_choice("--engine", value, engine_names);
        break;
    case 'v':
        restrict_vectors(run->context,
                         (vector_level)parse_choice("--vectors", value, vector_names));
        break;
    case 'r':
        current->runs = (unsigned)parse_count("--runs", value, 0, MOST_RUNS);
        break;
    case 'b':
        if (asked->variant_count == MOST_CONTESTANTS / 2)
            stop(EXIT_USAGE, "--beside may be given at most %d times", MOST_CONTESTANTS / 2);
        asked->variants[asked->variant_count++] = value;
        break;
    case 'p':
        if (current->schedule_count == MOST_SCHEDULES)
            stop(EXIT_USAGE, "--schedule may be given at most %d times", MOST_SCHEDULES);
        current->processors[current->schedule_count++] = parse_threads("--schedule", value);
        break;
    case 'T':
        current->timeline = value;
        break;
    case 'R':
        run->with_rivals = false;
        break;
    case 'j':
        current->as_json = true;
        break;
    case 'l':
        asked->wants_list = true;
        break;
    case 'm':
        asked->wants_machine = true;
        break;
    case 'h':
        fputs(usage, stdout);
        exit(EXIT_SUCCESS);
    default:
        stop(EXIT_USAGE, "see rlink-bench --help");
    }
}

static request parse_flags(contest *current, int argc, char **argv) {
    static const struct option flags[] = {{"n", required_argument, NULL, 'n'},
                                          {"family", required_argument, NULL, 'F'},
                                          {"file", required_argument, NULL, 'f'},
                                          {"seed", required_argument, NULL, 's'},
                                          {"threads", required_argument, NULL, 't'},
                                          {"engine", required_argument, NULL, 'e'},
                                          {"vectors", required_argument, NULL, 'v'},
                                          {"runs", required_argument, NULL, 'r'},
                                          {"beside", required_argument, NULL, 'b'},
                                          {"schedule", required_argument, NULL, 'p'},
                                          {"timeline", required_argument, NULL, 'T'},
                                          {"no-rivals", no_argument, NULL, 'R'},
                                          {"json", no_argument, NULL, 'j'},
                                          {"list", no_argument, NULL, 'l'},
                                          {"machine", no_argument, NULL, 'm'},
                                          {"help", no_argument, NULL, 'h'},
                                          {NULL, 0, NULL, 0}};
    request asked = {0};
    for (int flag; (flag = getopt_long(argc, argv, "h", flags, NULL)) != -1;)
        apply_flag(current, &asked, flag, optarg);
    return asked;
}

static void run_benchmark(contest *current, const request *asked, const char *name) {
    bench *run = &current->run;
    const benchmark *chosen = current->chosen = find_benchmark(name);
    choose_input(current);
    current->random_state = run->seed;
    // Traced code is too slow to be worth timing.
    current->runs = rlink_is_traced() ? 0 : current->runs;
    if (current->timeline && current->schedule_count == 0)
        stop(EXIT_USAGE, "--timeline needs a --schedule");
    if (current->schedule_count > 0 && (current->runs == 0 || chosen->runs_command))
        stop(EXIT_USAGE, "--schedule needs timed runs of the library itself");
    run->with_rivals &= current->runs > 0;
    if (run->threads == 0)
        bench_check(run, rlink_get_threads(run->context, &run->threads));
#ifdef _OPENMP
    omp_set_num_threads((int)run->threads);
#endif
    bench_check(run, rlink_set_threads(run->context, run->threads));
    bench_check(run, rlink_set_engine(run->context, asked->engine));
    add_contestant(current, "rlink");
    for (size_t i = 0; i < asked->variant_count; i++)
        add_variant(current, asked->variants[i]);

    chosen->body(run);
    bench_expect(run, current->subject != NULL, "nothing was measured");
    print_result(current);
    release_inputs(current);
}

RLINK_API int main(int argc, char **argv) {
    static contest current = {.run = {.seed = 1, .with_rivals = true}, .runs = 5};
    if (rlink_context_create(&current.run.context) != RLINK_OK)
        stop(EXIT_TOO_LARGE, "out of memory");
    request asked = parse_flags(&current, argc, argv);
    if (asked.wants_list)
        print_benchmarks(benchmarks, current.as_json);
    else if (asked.wants_machine)
        print_machine(current.run.context);
    else if (optind == argc - 1)
        run_benchmark(&current, &asked, argv[optind]);
    else
        stop(EXIT_USAGE, "name one benchmark; see rlink-bench --list and --help");
    rlink_context_free(current.run.context);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
