/* The rules of the architecture page that a compiler does not keep. */
#include "support/support.h"

SUITE(dev_layers);

/* One line for each include: the includer's folder, then the header's. */
static const char *folder_pairs(void) {
    return shell_ok(
        "cd '%s' && grep -rHoE '#include \"[a-z_/]+/' . | sed -E 's|^\\./(.*)/[^/]*:#include "
        "\"(.*)/$|\\1 \\2|' | sort -u",
        source_file("train"));
}

Test(dev_layers, no_folders_include_each_other) {
    write_text("pairs", folder_pairs());
    assert_contains(read_text("pairs"), "signal recording\n");
    const outcome sorted = shell("tsort pairs");
    cr_assert_eq(sorted.status, 0, "%s", sorted.err);
}

Test(dev_layers, nothing_includes_the_command_line) {
    write_text("pairs", folder_pairs());
    cr_assert_str_eq(shell_ok("grep ' cli$' pairs"), "cli cli\n");
}
