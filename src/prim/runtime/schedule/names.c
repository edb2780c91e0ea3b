// Reads the names from the program's own symbols, since dladdr() knows only exported functions, and
// loop bodies are static.
#include "prim/runtime/schedule/names.h"

#include <fcntl.h>
#include <link.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

typedef ElfW(Ehdr) elf_header;
typedef ElfW(Phdr) elf_segment;
typedef ElfW(Shdr) elf_section;
typedef ElfW(Sym) elf_symbol;

typedef struct code_place {
    uintptr_t code, offset;
    char file[PLACE_BYTES - 20];
} code_place;

static int find_object(struct dl_phdr_info *object, size_t size, void *env) {
    (void)size;
    code_place *place = env;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        const elf_segment *segment = &object->dlpi_phdr[i];
        if (segment->p_type != PT_LOAD ||
            place->code - object->dlpi_addr - segment->p_vaddr >= segment->p_memsz)
            continue;
        place->offset = place->code - object->dlpi_addr;
        if (*object->dlpi_name ||
            readlink("/proc/self/exe", place->file, sizeof place->file - 1) < 0)
            snprintf(place->file, sizeof place->file, "%s", object->dlpi_name);
        return 1;
    }
    return 0;
}

void name_place(uintptr_t code, char text[PLACE_BYTES]) {
    code_place place = {.code = code};
    *text = '\0';
    if (dl_iterate_phdr(find_object, &place))
        snprintf(text, PLACE_BYTES, "%s 0x%zx", place.file, (size_t)place.offset);
}

// The static functions of a source file follow the symbol that names it.
static void search_symbols(const elf_symbol *symbols, size_t count, const char *strings,
                           uintptr_t offset, char name[NAME_BYTES]) {
    const char *source = "";
    for (const elf_symbol *symbol = symbols; symbol < symbols + count; symbol++) {
        unsigned type = ELF64_ST_TYPE(symbol->st_info);
        if (type == STT_FILE)
            source = strings + symbol->st_name;
        if (type != STT_FUNC || offset - symbol->st_value >= symbol->st_size)
            continue;
        bool is_static = ELF64_ST_BIND(symbol->st_info) == STB_LOCAL && *source &&
                         ELF64_ST_VISIBILITY(symbol->st_other) == STV_DEFAULT;
        snprintf(name, NAME_BYTES, "%s%s%s", is_static ? source : "", is_static ? ":" : "",
                 strings + symbol->st_name);
        return;
    }
}

static void search_image(const char *image, size_t bytes, uintptr_t offset, char name[NAME_BYTES]) {
    const elf_header *header = (const elf_header *)image;
    if (bytes < sizeof *header || header->e_shoff + header->e_shnum * sizeof(elf_section) > bytes)
        return;
    const elf_section *sections = (const elf_section *)(image + header->e_shoff);
    for (size_t i = 0; i < header->e_shnum; i++)
        if (sections[i].sh_type == SHT_SYMTAB)
            search_symbols((const elf_symbol *)(image + sections[i].sh_offset),
                           sections[i].sh_size / sizeof(elf_symbol),
                           image + sections[sections[i].sh_link].sh_offset, offset, name);
}

void name_function(uintptr_t code, char name[NAME_BYTES]) {
    code_place place = {.code = code};
    dl_iterate_phdr(find_object, &place);
    snprintf(name, NAME_BYTES, "%.100s 0x%zx", place.file, (size_t)place.offset);
    int file = open(place.file, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return;
    struct stat status;
    size_t bytes = fstat(file, &status) == 0 ? (size_t)status.st_size : 0;
    char *image = mmap(NULL, bytes, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (image == MAP_FAILED)
        return;
    search_image(image, bytes, place.offset, name);
    munmap(image, bytes);
}
