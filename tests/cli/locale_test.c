/* Turkish has a decimal comma, and its "i" and "I" are not each other's cases. */
#include "support/jobs.h"

SUITE(cli_locale);

#define TURKISH "LOCPATH=$PWD/locales LC_ALL=tr_TR.ISO-8859-9 TZ=TRT-3"

/* All that the job prints and writes, from the same start each time. */
static const char *results_under(const char *settings, const job *of) {
    /* What the clock changes is left out: a fit's time, and all but the ranking's scores. */
    const bool is_timed = strncmp(of->words, "bench", 5) == 0;
    return shell_ok("rm -f out.* && cp first.db cuts.db && %s %s >printed 2>&1 && %s", settings,
                    job_command(of, NULL),
                    is_timed ? "grep -o '^1 .* %' printed"
                             : "sed 's/ in [0-9.]* s;//' printed && "
                               "find . -name 'out.*' | sort | xargs -r cksum");
}

Test(cli_locale, every_command_gives_the_same_bytes_under_a_decimal_comma) {
    if (shell("mkdir locales && localedef -i tr_TR -f ISO-8859-9 locales/tr_TR.ISO-8859-9")
            .status) {
        skip_test("the package locales is missing");
    }
    cr_assert_str_eq(shell_ok(TURKISH " env printf %%.1f 2"), "2,0");
    const job *all = jobs_prepare();
    shell_ok("cp cuts.db first.db");
    for (const job *each = all; each->words; each++) {
        cr_assert_str_eq(results_under(TURKISH, each), results_under("LC_ALL=C TZ=UTC0", each),
                         "%s", each->words);
    }
}
