#include "support/jobs.h"

#include "cli/commands.h"
#include "support/cuts.h"

#include <glob.h>
#include <inttypes.h>

#define PAIR " --material C45 --tool T1"
#define SWING_INPUTS "swing.yaml a.csv test-1.csv air.csv"

static const job jobs[] = {
    {"inspect a.csv", NULL, "a.csv", true},
    {"inspect swing.kerf --json", NULL, "swing.kerf", true},
    {"convert a.csv -o", "out.csv", "a.csv", false},
    {"init a.csv -o", "out.yaml", "a.csv", false},
    {"train swing.yaml -o", "out.kerf", SWING_INPUTS, true},
    {"run swing.kerf a.csv -o", "out.csv", "swing.kerf a.csv", false},
    {"run swing.kerf - <a.csv -o", "out.csv", "a.csv", false},
    {"eval swing.kerf a.csv --json", NULL, "a.csv", true},
    {"eval swing.kerf a.csv --force test-1.csv --offset 0.001 --report", "out.html",
     "swing.kerf a.csv test-1.csv", true},
    {"bench swing.yaml --only linear --report", "out.html", SWING_INPUTS, true},
    {"adapt swing.kerf air.csv -o", "out.kerf", "swing.kerf air.csv", true},
    {"export swing.kerf --format c -o", "out.c", "swing.kerf", false},
    {"export swing.kerf --format linuxcnc -o", "out.comp", "swing.kerf", false},
    {"export table.kerf --format fann -o", "out.net", "table.kerf", false},
    {"export table.kerf --format fis -o", "out.fis", "table.kerf", false},
    {"import table.fis -o", "out.kerf", "table.fis", false},
    {"import table.net --rate 0.5 -o", "out.kerf", "table.net", false},
    {"simulate mill.yaml --cut brief --friction 0.7 -o", "out.csv", "mill.yaml", false},
    {"simulate lathe.yaml --cut brief -o", "out.csv", "lathe.yaml", false},
    {"cuts steps.yaml --only train --json -o", "out.csv", "steps.yaml steps.csv a.csv air.csv",
     true},
    {"learn cuts.db table.csv --repeats --uncertainty 2.5" PAIR, NULL, "cuts.db table.csv", true},
    {"learn cuts.db --remove 1" PAIR, NULL, "cuts.db", true},
    {"learn cuts.db --list", NULL, "cuts.db", true},
    {"learn cuts.db --export", "out.csv", "cuts.db", false},
    {"predict cuts.db --depth 1.5 --feed 0.2 --speed 150" PAIR, NULL, "cuts.db", true},
    {0},
};

static void assert_has_job(const char *name) {
    const job *each = jobs;
    while (each->words && strncmp(each->words, name, strlen(name)) != 0) {
        each++;
    }
    cr_assert(each->words, "add a job for kerf %s", name);
}

static void write_machine(const char *name, const char *model, const char *cut) {
    const char *text = read_text(source_file(text_format("configs/machines/%s.yaml", model)));
    write_text(name, text_format("%s  brief: %s\n", text, cut));
}

const job *jobs_prepare(void) {
#define ASSERT_HAS_JOB(name) assert_has_job(#name " ");
    COMMANDS(ASSERT_HAS_JOB)
    write_swing("a.csv", 250, 600, 13.3);
    write_swing("test-1.csv", 250, 600, 11.7);
    write_swing_config("swing.yaml", "test: test-*.csv\nair: air.csv\nmodel: {kind: linear}");
    write_text("table.csv",
               "depth,feed,speed,force\n1,0.1,100,410.5\n2,0.1,200,770.5\n"
               "1,0.3,200,905.5\n2,0.3,100,1810.5\n1.5,0.2,150,1020.5\n3,0.2,90,1990.5\n");
    write_text("table.yaml",
               "train: table.csv\ninputs: [depth, feed]\noutputs: [force]\nmodel: {kind: linear}");
    write_text("steps.yaml", "train: steps.csv\ntest: a.csv\nair: air.csv\ninputs: [load]");
    write_machine(
        "mill.yaml", "horizontal",
        "{line: [[0, 0], [0.1, 0]], feed: 3000, depth: 0.5, width: 5, spindle_speed: 4000}");
    write_machine("lathe.yaml", "lathe",
                  "[{depth: 1, feed: 0.2, spindle_speed: 600, diameter: 50}]");
    shell_ok("sed -i 's/ air: 2 / air: 0.1 /; s/ steady: 2.5/ steady: "
             "0.1/' lathe.yaml");
    shell_ok("awk -F, -v OFS=, 'NR > 1 {$2 -= $5 / 100; $5 = 0} 1' a.csv >air.csv && "
             "awk 'BEGIN {print \"t,load\"; for (i = 0; i < 600; i++) "
             "print i / 100 \",\" 2.5 + 3 * (i > 200 && i < 400) + i %% 3 / 100}' >steps.csv && "
             "kerf train swing.yaml -o swing.kerf && kerf train table.yaml -o table.kerf && "
             "kerf export table.kerf --format fis -o table.fis && "
             "kerf export table.kerf --format fann -o table.net && "
             "kerf learn cuts.db table.csv" PAIR);
    return jobs;
}

const char *job_command(const job *of, const char *output) {
    const char *name = output ? output : of->output;
    return text_format("kerf %s %s", of->words, name ? name : "");
}

const char *folder_fingerprint(void) {
    glob_t found;
    cr_assert_eq(glob("*", 0, NULL, &found), 0);
    buffer list = {0};
    for (size_t f = 0; f < found.gl_pathc; f++) {
        const buffer contents = file_read(found.gl_pathv[f], SIZE_MAX);
        uint64_t hash = 0;
        for (size_t i = 0; i < contents.size; i++) {
            hash = 1099511628211U * hash + (unsigned char)contents.bytes[i] + 1;
        }
        release(contents.bytes);
        buffer_print(&list, "%016" PRIx64 " %s\n", hash, found.gl_pathv[f]);
    }
    globfree(&found);
    return list.bytes;
}
