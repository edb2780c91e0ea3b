// Lets AddressSanitizer see the bounds of the arrays that the runtime carves from larger blocks.
#ifndef RLINK_PRIM_RUNTIME_SANITIZER_H
#define RLINK_PRIM_RUNTIME_SANITIZER_H

#if defined(__SANITIZE_ADDRESS__)
#define ADDRESSES_ARE_CHECKED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ADDRESSES_ARE_CHECKED 1
#endif
#endif

#ifdef ADDRESSES_ARE_CHECKED
#include <sanitizer/asan_interface.h>
#define forbid_access __asan_poison_memory_region
#define allow_access __asan_unpoison_memory_region
#else
#define ADDRESSES_ARE_CHECKED 0
#define forbid_access(memory, bytes) ((void)(memory), (void)(bytes))
#define allow_access(memory, bytes) ((void)(memory), (void)(bytes))
#endif

#endif
