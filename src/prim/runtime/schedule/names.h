// The names of loop bodies, for schedules and traces. They are looked up only when asked for.
#ifndef RLINK_PRIM_RUNTIME_SCHEDULE_NAMES_H
#define RLINK_PRIM_RUNTIME_SCHEDULE_NAMES_H

#include <stdint.h>

enum { NAME_BYTES = 128, PLACE_BYTES = 320 };

// Gives "file.c:function" for a static function, and the place if the program has no symbols.
void name_function(uintptr_t code, char name[NAME_BYTES]);

// Gives "FILE 0xOFFSET", as `addr2line -e` takes it, or "".
void name_place(uintptr_t code, char text[PLACE_BYTES]);

#endif
