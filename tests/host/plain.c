// A host without OpenMP, whose own threads must not be taken for a team.
#include "host/scenario.h"

#include <rlink/prim.h>

#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

#define FIND(library, name) ((__typeof__(name) *)dlsym(library, #name))

static void *idle(void *unused) {
    sleep(SECONDS_BEFORE_A_HANG);
    return unused;
}

// Threads of OpenMP's would crash as their runtime is unloaded with the library.
static void unloads_beside_idle_threads(void) {
    enum { ITEMS = 1 << 20 };
    static uint32_t items[ITEMS];
    for (int threads = 2; threads <= 4; threads++) {
        pthread_t thread;
        CHECK(pthread_create(&thread, NULL, idle, NULL) == 0);
        void *library = dlopen(SHARED_LIBRARY, RTLD_NOW);
        rlink_context *context;
        CHECK(library && FIND(library, rlink_context_create)(&context) == RLINK_OK);
        CHECK(FIND(library, rlink_scan)(context, RLINK_UINT32, items, ITEMS, RLINK_SUM,
                                        RLINK_INCLUSIVE, items) == RLINK_OK);
        FIND(library, rlink_context_free)(context);
        CHECK(dlclose(library) == 0);
        usleep(20000);
    }
}

static const scenario scenarios[] = {
    {"unload", unloads_beside_idle_threads, "OMP_NUM_THREADS=2", NULL},
};

int main(int argc, char **argv) {
    return run_scenarios(scenarios, sizeof scenarios / sizeof *scenarios, argc, argv);
}
