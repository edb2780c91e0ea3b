// Word processors, web pages and East Asian keyboards put other characters where a space, a minus
// sign or a digit was meant. The parsers see the plain ones, and names get back what was typed.
#include "io/read/reader.h"

// The size of the character at `at` if it is a lookalike, or else 0. `*plain` is what it stands
// for: '?' for a control character, which no format has, and 0 for a byte-order mark.
static size_t lookalike_at(const char *at, char *plain) {
    static const char *const others[][2] = {{"\u00A0", " "}, {"\u2009", " "}, {"\u202F", " "},
                                            {"\u2212", "-"}, {"\uFF0D", "-"}, {"\uFF0E", "."},
                                            {"\uFEFF", ""}};
    const unsigned char *bytes = (const unsigned char *)at;
    if (bytes[0] > 0 && bytes[0] < 0xC2)
        return 0;
    *plain = '?';
    if (bytes[0] == 0 || (bytes[0] == 0xC2 && bytes[1] < 0xA0))
        return bytes[0] ? 2 : 1;
    if (bytes[0] == 0xEF && bytes[1] == 0xBC && bytes[2] >> 4 == 9 && bytes[2] % 16 < 10) {
        *plain = (char)('0' + bytes[2] % 16); // The digits of full width, from U+FF10 on.
        return 3;
    }
    for (size_t i = 0; i < LENGTH_OF(others); i++)
        if (after_prefix(at, others[i][0])) {
            *plain = *others[i][1];
            return strlen(others[i][0]);
        }
    return 0;
}

// Folds in place and returns the new end. It counts the lookalikes, and lists them if it can.
static char *fold(char *text, const char *end, lookalike *list, size_t *count) {
    char *into = text;
    for (const char *at = text; at < end;) {
        char plain;
        size_t size = lookalike_at(at, &plain);
        if (size > 1 && plain && list) {
            list[*count] = (lookalike){into, ""};
            memcpy(list[(*count)++].typed, at, size);
        }
        if (size == 0 || plain)
            *into++ = (char)(size == 0 ? *at : plain);
        at += size ? size : 1;
    }
    *into = '\0';
    return into;
}

void fold_lookalikes(reader *source) {
    size_t most = 0;
    char plain;
    for (const char *at = source->text; at < source->end; at++)
        most += lookalike_at(at, &plain) > 0;
    count_steps(source->context, (most ? 2 : 1) * text_size(source));
    if (most == 0)
        return;
    source->lookalikes = SCRATCH(source->context, lookalike, most);
    source->end = fold(source->text, source->end, source->lookalikes, &source->lookalike_count);
}

void fold_string(char *text) { fold(text, text + strlen(text), NULL, NULL); }

char *copy_as_typed(const reader *source, field text, char *into) {
    size_t next = 0;
    for (size_t high = source->lookalike_count; next < high;) {
        size_t middle = (next + high) / 2;
        if (source->lookalikes[middle].at < text.begin)
            next = middle + 1;
        else
            high = middle;
    }
    for (const char *at = text.begin; at < text.end; at++)
        if (next < source->lookalike_count && source->lookalikes[next].at == at)
            into = stpcpy(into, source->lookalikes[next++].typed);
        else
            *into++ = *at;
    return into;
}

void drop_code_fence(reader *source) {
    const char *first = skip_space(source->text), *last = source->end;
    if (!after_prefix(first, "```"))
        return;
    blank_out(source, first, line_end(first));
    while (last > first && (is_space(last[-1]) || last[-1] == '`'))
        last--;
    blank_out(source, last, source->end);
}
