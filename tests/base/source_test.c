#include "base/lines.h"
#include "support/support.h"

SUITE(base_source);

static void read_all(void *path) {
    lines_read_all(path, SIZE_MAX);
}

static void pack_a_table(void) {
    shell_ok("seq 100000 >a.csv && gzip -k a.csv");
    const char *message = job_try(read_all, "a.csv.gz");
    if (message && strstr(message, "without zlib")) {
        skip_test("zlib is missing");
    }
}

Test(base_source, unpacks_members_that_meet_inside_a_line) {
    pack_a_table();
    shell_ok("(head -c 1001 a.csv | gzip; gzip </dev/null; tail -c +1002 a.csv | gzip; "
             "head -c 512 /dev/zero) >b");
    cr_assert(strcmp(lines_read_all("b", SIZE_MAX), read_text("a.csv")) == 0);
}

Test(base_source, unpacks_a_pipe) {
    pack_a_table();
    cr_assert_str_eq(
        shell_ok("(head -c 1 a.csv.gz; sleep 0.1; tail -c +2 a.csv.gz) | kerf inspect - --json"),
        shell_ok("kerf inspect - --json <a.csv"));
}

Test(base_source, reports_damage_with_its_place) {
    pack_a_table();
    shell_ok("head -c -8 a.csv.gz >cut && (cat cut; echo 1234567) >wrong");
    assert_contains(job_try(read_all, "cut"),
                    "cut:100001: the gzip data is cut off here; 100000 whole");
    assert_contains(job_try(read_all, "wrong"), "wrong:100001: the gzip data is damaged");
}
