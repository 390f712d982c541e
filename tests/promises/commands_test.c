/* The command line of version 1 keeps working: kerf may add to commands.txt, but drop nothing. */
#include "support/fixtures.h"

SUITE(promises_commands);

static void check_options(char *words) {
    const char *help = shell_ok("kerf %s --help", strsep(&words, " "));
    for (const char *name; (name = strsep(&words, " "));) {
        assert_contains(help, text_format("\n  %s ", name));
    }
}

static void check_keys(json_t *printed, char *words, const char *use) {
    const char *path = strsep(&words, " ");
    const json_t *object = strcmp(path, ".") == 0 ? printed : json_at(printed, path);
    for (const char *key; (key = strsep(&words, " "));) {
        cr_assert(json_object_get(object, key), "%s: no key %s in %s", use, key, path);
    }
}

Test(promises_commands, every_command_option_and_json_key_is_still_there) {
    fixtures_record();
    shell_ok("cp '%s' .", fixture_file("cuts.db"));
    char *rest = text_format("%s", read_text(fixture_file("commands.txt")));
    const char *use = NULL;
    json_t *printed = NULL;
    for (char *line; (line = strsep(&rest, "\n")) && line[0];) {
        if (line[0] == ' ') {
            check_keys(printed, line + strspn(line, " "), use);
        } else if (strncmp(line, "options ", strlen("options ")) == 0) {
            check_options(line + strlen("options "));
        } else if (line[0] != '#') {
            use = line;
            printed = strstr(use, "--json") ? shell_json("%s", use) : NULL;
            if (!printed) {
                shell_ok("%s", use);
            }
        }
    }
    cr_assert_not_null(use);
}
