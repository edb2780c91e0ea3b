// The .pol and .poly files of the art gallery and Salzburg collections: a count and that many
// vertices, then perhaps a count of holes and each hole likewise. Numbers may be fractions.
#include "io/read/formats.h"

#include <math.h>

typedef struct number_job {
    const char *text;
    size_t *words; // By block: those that start in it, and then those before it.
    double *numbers;
    offender first_bad; // A byte.
} number_job;

typedef struct pol_parser {
    const reader *source;
    double *numbers;
    size_t count, next;
} pol_parser;

static pol_parser read_numbers(const reader *source);
static void parse_ring(pol_parser *parser, shape_list *rings);
static size_t parse_count(pol_parser *parser, const char *things, size_t numbers_each);
static const char *place_of_word(const reader *source, size_t word);

rlink_scene *parse_pol(reader *source) {
    for (const char *at = source->text; (at = memchr(at, '#', (size_t)(source->end - at)));)
        blank_out(source, at, line_end(at));
    pol_parser parser = read_numbers(source);
    feature_list found = {0};
    parse_ring(&parser, &found.shapes);
    if (parser.next < parser.count)
        for (size_t holes = parse_count(&parser, "holes", 1); holes > 0; holes--)
            parse_ring(&parser, &found.shapes);
    if (parser.next < parser.count)
        refuse_unexpected(source, place_of_word(source, parser.next),
                          "the end of the file after the last ring");
    return scene_of_features(source, &found, 1);
}

static bool starts_word(const char *text, size_t i) {
    return !is_space(text[i]) && (i == 0 || is_space(text[i - 1]));
}

static size_t count_words(void *env, block part) {
    number_job *job = env;
    const char *text = job->text;
    size_t count = starts_word(text, part.begin);
    for (size_t i = part.begin + 1; i < part.end; i++)
        count += is_space(text[i - 1]) > is_space(text[i]);
    job->words[part.index] = count;
    return block_size(part);
}

static size_t convert_words(void *env, block part) {
    number_job *job = env;
    double *number = job->numbers + job->words[part.index];
    for (size_t i = part.begin; i < part.end; i++) {
        if (!starts_word(job->text, i))
            continue;
        const char *end = scan_number(job->text + i, number++);
        if (!end || (*end && !is_space(*end))) {
            note_offender(&job->first_bad, i);
            break;
        }
        i = (size_t)(end - job->text);
    }
    return block_size(part);
}

static pol_parser read_numbers(const reader *source) {
    rlink_context *context = source->context;
    block_plan plan = plan_text(context, text_size(source));
    number_job job = {source->text, SCRATCH(context, size_t, plan.count), .first_bad = NO_OFFENDER};
    parallel_blocks(context, plan, count_words, &job);
    size_t count = counts_to_offsets(context, job.words, plan.count);
    check_vertex_count(source, count / 2);
    job.numbers = KEPT(context, double, count);
    parallel_blocks(context, plan, convert_words, &job);
    if (job.first_bad != NO_OFFENDER)
        refuse_unexpected(source, source->text + job.first_bad, "a finite number");
    return (pol_parser){source, job.numbers, count, 0};
}

static const char *place_of_word(const reader *source, size_t word) {
    size_t i = 0;
    while (source->text[i] && !(starts_word(source->text, i) && word-- == 0))
        i++;
    return source->text + i;
}

// Reads a count of `things` that take at least `numbers_each` of the numbers after it.
static size_t parse_count(pol_parser *parser, const char *things, size_t numbers_each) {
    size_t word = parser->next++;
    double count = word < parser->count ? parser->numbers[word] : -1;
    if (count < 0 || count != floor(count)) {
        char wanted[32];
        snprintf(wanted, sizeof wanted, "a count of %s", things);
        refuse_unexpected(parser->source, place_of_word(parser->source, word), wanted);
    }
    size_t left = parser->count - parser->next;
    if (count * (double)numbers_each > (double)left)
        refuse(parser->source, place_of_word(parser->source, word),
               "this count promises %s %s, but the file ends after %zu more numbers",
               spell_number(count).text, things, left);
    return (size_t)count;
}

static void parse_ring(pol_parser *parser, shape_list *rings) {
    size_t size = parse_count(parser, "vertices", 2);
    rlink_point *first = (rlink_point *)(parser->numbers + parser->next);
    if (rings->count.rings == 0)
        rings->vertices = first;
    add_ring(parser->source, rings, first, size, rings->count.rings > 0);
    parser->next += 2 * size;
}
