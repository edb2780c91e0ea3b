// Spells long outputs in parallel, and writes them in order.
#include "sink.h"

enum { BLOCK_BYTES = 1 << 19, BLOCKS_PER_THREAD = 8, MOST_BLOCKS = 512 };

typedef struct spelled_block {
    char *begin, *end;
} spelled_block;

typedef struct round_of_blocks {
    size_t first, count;
    spelled_block *blocks;
} round_of_blocks;

typedef struct pipeline {
    FILE *stream;
    spell_pieces *spell;
    const void *env;
    block_plan pieces;
    round_of_blocks writing, spelling;
    int error;
} pipeline;

static void put_in_rounds(const sink *out, size_t count, size_t most_bytes, spell_pieces *spell,
                          const void *env);

void put_pieces(const sink *out, size_t count, size_t most_bytes, spell_pieces *spell,
                const void *env) {
    scratch_mark mark = scratch_begin(out->context);
    if (count > BLOCK_BYTES / most_bytes) {
        put_in_rounds(out, count, most_bytes, spell, env);
    } else if (count > 0) {
        char *text = scratch_array(out->context, count, most_bytes);
        put_bytes(out, text, spell(text, env, 0, count));
        count_steps(out->context, count);
    }
    scratch_end(out->context, mark);
}

// Job 0 writes one round, and each of the others spells a block of the next.
static size_t write_or_spell(void *env, block job) {
    pipeline *line = env;
    if (job.index == 0) {
        const spelled_block *blocks = line->writing.blocks;
        for (size_t i = 0; i < line->writing.count && !line->error; i++)
            line->error = try_to_put(line->stream, blocks[i].begin, blocks[i].end);
        return 1 + line->writing.count;
    }
    spelled_block *spelled = &line->spelling.blocks[job.index - 1];
    size_t begin = (line->spelling.first + job.index - 1) * line->pieces.size;
    size_t end = begin + lesser(line->pieces.size, line->pieces.items - begin);
    spelled->end = line->spell(spelled->begin, line->env, begin, end);
    return end - begin;
}

static round_of_blocks empty_round(rlink_context *context, size_t blocks, size_t block_bytes) {
    round_of_blocks round = {.blocks = SCRATCH(context, spelled_block, blocks)};
    for (size_t i = 0; i < blocks; i++)
        round.blocks[i].begin = SCRATCH(context, char, block_bytes);
    return round;
}

static void put_in_rounds(const sink *out, size_t count, size_t most_bytes, spell_pieces *spell,
                          const void *env) {
    rlink_context *context = out->context;
    unsigned threads = 1;
    pass_on(context, rlink_get_threads(context, &threads));
    size_t per_round = lesser((size_t)threads * BLOCKS_PER_THREAD, MOST_BLOCKS);
    size_t block_bytes = lesser(BLOCK_BYTES, memory_available(context) / (4 * per_round));
    block_plan pieces = blocks_of(count, block_bytes / most_bytes + 1);
    per_round = lesser(per_round, pieces.count);

    pipeline line = {.stream = out->stream, .spell = spell, .env = env, .pieces = pieces};
    line.writing = empty_round(context, per_round, pieces.size * most_bytes);
    line.spelling = empty_round(context, per_round, pieces.size * most_bytes);
    size_t next = 0;
    do {
        report_progress(context, "write", next, pieces.count);
        line.spelling.first = next;
        line.spelling.count = lesser(per_round, pieces.count - next);
        next += line.spelling.count;
        parallel_blocks(context, blocks_of(1 + line.spelling.count, 1), write_or_spell, &line);
        if (line.error)
            fail_to_write(context, out->name, line.error);
        round_of_blocks written = line.writing;
        line.writing = line.spelling;
        line.spelling = written;
    } while (line.writing.count > 0);
}
