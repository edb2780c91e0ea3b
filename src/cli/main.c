// The rlink command, which uses the public headers alone.
#include "job.h"
#include "terminal.h"

#include <errno.h>
#include <string.h>

static int serve(const request *asked) {
    handle_signals();
    if (asked->given[FLAG_HELP])
        print_help(stdout, asked->command);
    else if (asked->given[FLAG_VERSION])
        printf("rlink %s\n", rlink_version());
    else
        return run_job(asked);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return EXIT_ANSWERED;
    complain("cannot write standard output: %s", strerror(errno));
    return EXIT_REFUSED;
}

int main(int count, char **arguments) {
    if (count < 2) {
        print_help(stderr, NULL);
        return EXIT_USAGE;
    }
    request asked;
    int status = parse_arguments(arguments, (size_t)count, &asked) ? serve(&asked) : EXIT_USAGE;
    free_request(&asked);
    return status;
}
