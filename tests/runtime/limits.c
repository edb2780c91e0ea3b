// Quotas and memory limits, read from trees of files that stand for /proc and /sys.
#include "prim/runtime/context.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static char root[] = "/tmp/rlink-limits-XXXXXX";

static void make_root(void) { cr_assert(mkdtemp(root)); }

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void remove_root(void) { nftw(root, remove_entry, 16, FTW_DEPTH | FTW_PHYS); }

TestSuite(limits, .init = make_root, .fini = remove_root);

static void put(const char *name, const char *text) {
    char path[256];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path + sizeof root; (slash = strchr(slash, '/')); *slash++ = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
    FILE *file = fopen(path, "w");
    cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static void expect(unsigned cores, size_t bytes) {
    cr_assert_eq(within_cpu_quota(root, 128), cores);
    cr_assert_eq(within_memory_limit(root, 1 << 30), bytes);
}

Test(limits, none_without_the_files) {
    expect(128, 1 << 30);
    put("proc/self/cgroup", "0::/job\nnonsense\n");
    put("proc/self/mountinfo", " - cgroup2 \n1 - cgroup2 x y\n");
    expect(128, 1 << 30);
}

Test(limits, version_2_takes_the_least_of_the_groups_above) {
    put("proc/self/cgroup", "0::/batch/job/step\n");
    put("proc/self/mountinfo", "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
                               "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n");
    put("sys/fs/cgroup/batch/job/step/cpu.max", "max 100000\n");
    put("sys/fs/cgroup/batch/job/step/memory.max", "max\n");
    expect(128, 1 << 30);
    put("sys/fs/cgroup/batch/job/cpu.max", "350000 100000\n");
    put("sys/fs/cgroup/batch/cpu.max", "1600000 100000\n");
    put("sys/fs/cgroup/batch/memory.max", "5000000\n");
    expect(4, 5000000);
    put("sys/fs/cgroup/cpu.max", "1000 100000\n");
    expect(1, 5000000);
}

Test(limits, version_1_has_a_tree_for_each_controller) {
    put("proc/self/cgroup", "5:cpuset:/other\n4:memory:/slurm/job\n3:cpu,cpuacct:/job\n0::/\n");
    put("proc/self/mountinfo",
        "31 30 0:27 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset\n"
        "32 30 0:28 / /sys/fs/cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
        "33 30 0:29 / /cgroup/memory rw - cgroup cgroup rw,memory\n");
    put("sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "-1\n");
    put("sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_period_us", "50000\n");
    put("cgroup/memory/slurm/job/memory.limit_in_bytes", "9223372036854771712\n");
    expect(128, 1 << 30);
    put("sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "400000\n");
    put("cgroup/memory/slurm/memory.limit_in_bytes", "7000000\n");
    expect(8, 7000000);
}

Test(limits, a_container_mounts_only_its_own_group) {
    put("proc/self/cgroup", "4:memory:/docker/abc\n3:cpu:/docker/abc\n");
    put("proc/self/mountinfo",
        "31 30 0:28 /docker/ab /elsewhere rw - cgroup cgroup rw,cpu\n"
        "32 30 0:28 /docker/abc /sys/fs/cgroup/cpu ro - cgroup cgroup rw,cpu\n"
        "33 30 0:29 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n");
    put("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000\n");
    put("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    put("sys/fs/cgroup/memory/memory.limit_in_bytes", "3000000\n");
    expect(2, 3000000);
}
