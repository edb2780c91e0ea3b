// Where the constants of the running program lie.
#include "prim/runtime/trace/tracer.h"

#include <link.h>

typedef ElfW(Phdr) elf_segment;

static address_range range_of_segment(const struct dl_phdr_info *object, size_t index) {
    uintptr_t begin = object->dlpi_addr + object->dlpi_phdr[index].p_vaddr;
    return (address_range){begin, begin + object->dlpi_phdr[index].p_memsz};
}

static int add_constants(struct dl_phdr_info *object, size_t size, void *env) {
    (void)size;
    program_layout *layout = env;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        const elf_segment *segment = &object->dlpi_phdr[i];
        bool is_read_only = segment->p_type == PT_GNU_RELRO ||
                            (segment->p_type == PT_LOAD && !(segment->p_flags & PF_W));
        if (is_read_only && layout->constant_count < MOST_CONSTANT_RANGES)
            layout->constants[layout->constant_count++] = range_of_segment(object, i);
    }
    return 0;
}

void read_layout(program_layout *layout) {
    layout->constant_count = 0;
    dl_iterate_phdr(add_constants, layout);
}

bool is_constant(const program_layout *layout, uintptr_t address) {
    for (size_t i = 0; i < layout->constant_count; i++)
        if (range_holds(layout->constants[i], address))
            return true;
    return false;
}
