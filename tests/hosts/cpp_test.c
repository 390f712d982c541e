#include "support/cuts.h"

SUITE(hosts_cpp);

Test(hosts_cpp, both_headers_work_from_cpp_and_clang_takes_the_export) {
    if (shell("command -v g++ && command -v clang").status != 0) {
        skip_test("g++ or clang is absent");
    }
    train_swing("{kind: hindsight, hidden: [3], steps: 2}");
    write_text("main.cpp", "#include \"net.h\"\n#include \"kerf.h\"\n"
                           "int main() { net_state s; net_init(&s); return net_self_test(&s); }\n");
    shell_ok("kerf export swing.kerf --format c -o net.c && "
             "clang -std=c99 -O2 -Wall -Wextra -Werror -c net.c && "
             "g++ -Wall -Wextra -Werror -I'%s' main.cpp net.o -o main && ./main",
             source_file("infer/include"));
    cr_assert_str_empty(shell_ok("nm -u net.o"));
}
