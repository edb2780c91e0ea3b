// The rlink command, which uses the public headers alone.
#include "job.h"

#include <errno.h>

rlink_context *context;

static void run_command(void);

int main(int count, char **arguments) {
    if (count < 2) {
        print_help(stderr);
        return EXIT_USAGE;
    }
    parse_arguments(arguments);
    handle_signals();
    if (given(FLAG_HELP))
        print_help(stdout);
    else if (given(FLAG_VERSION))
        printf("rlink %s\n", rlink_version());
    else
        run_command();
    if (fflush(stdout) != 0 || ferror(stdout))
        refuse("cannot write standard output: %s", strerror(errno));
    quit(EXIT_ANSWERED);
}

static void run_command(void) {
    parse_values();
    check_files();
    // hwloc would take milliseconds to load plugins for devices and XML, which rlink does not use.
    setenv("HWLOC_PLUGINS_PATH", "", 0);
    rlink_status status = rlink_context_create(&context);
    if (status != RLINK_OK)
        refuse("%s", rlink_status_text(status));
    set_up_reading();
    set_up_routes();
    set_up_writing();
    check_flag(rlink_set_engine(context, (rlink_engine)value_of(FLAG_ENGINE)->whole));
    check_flag(rlink_set_threads(context, (unsigned)value_of(FLAG_THREADS)->whole));
    check_flag(rlink_set_meter(context, given(FLAG_TIME) || given(FLAG_COST)));
    check_flag(rlink_set_memory_limit(context, value_of(FLAG_MEMORY_LIMIT)->whole));
    if (!given(FLAG_QUIET)) {
        show_warnings();
        show_progress();
    }
    asked.command->run();
}
