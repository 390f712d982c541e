/* Past each limit of docs/limits.md, the refusal is clear, and needs little memory or time. */
#include "support/support.h"

SUITE(cli_limits);

/* ASan reserves terabytes of addresses, and is slower. Threads would each reserve a stack. */
#ifdef __SANITIZE_ADDRESS__
#define CAPS "ulimit -t 60"
#else
#define CAPS "ulimit -t 5 && ulimit -v 1000000 && export OPENBLAS_NUM_THREADS=1"
#endif

#define assert_limited(command, message) assert_refused(CAPS " && " command, message)

static void write_repeated(const char *start, const char *part, size_t count, const char *end) {
    buffer text = {0};
    buffer_print(&text, "%s", start);
    for (size_t i = 0; i < count; i++) {
        buffer_print(&text, part, i, i + 1, i, i);
    }
    buffer_print(&text, "%s", end);
    write_text("a", text.bytes);
}

Test(cli_limits, a_line_without_end) {
    assert_limited("yes 1 | tr -d '\\n' | kerf convert -",
                   "-:1: the line is longer than the limit");
    assert_limited("yes 1 | tr -d '\\n' | gzip -1 | kerf convert -", "longer than the limit");
    assert_limited("(echo a,b; echo '1,\"2'; yes) | kerf convert -", "-:2: a quote opens here");
}

Test(cli_limits, a_header_without_end) {
    const char *const starts[] = {"", "%TNCscope", "Writer_Version,2", "SampleTime[ms];1"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        assert_refused(text_format(CAPS " && (echo '%s'; yes '%s') | kerf convert -", starts[i],
                                   i ? "Time,and,so,on,and,so,forth" : ""),
                       "its rows do not begin within the limit of 8 MiB");
    }
}

Test(cli_limits, columns) {
    write_repeated("1.5", ",1.5", 16383, "\n");
    shell_ok(CAPS " && kerf convert a");
    write_repeated("1.5", ",1.5", 16384, "\n");
    assert_limited("kerf convert a", "more than the limit of 16384 columns");
    const char *const starts[] = {"", "a,b\n1,2\n", "Cycle No:,1\n", "Writer_Version,2\n"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        write_repeated(starts[i], "1.5,", 20000, "\n");
        assert_limited("kerf convert a", "more than the limit of 16384 columns");
    }
    write_repeated("{\"Header\": {\"SignalListHFData\": [", "{},", 20000, "{}]}}");
    assert_limited("kerf convert a", "more than the limit of 10000 columns");
}

Test(cli_limits, yaml) {
    assert_limited("yes '# and so on' | kerf train - -o n", "larger than the limit of 1048576");
    write_repeated("a: ", "[", 100000, "");
    assert_limited("kerf train a -o n", "a:1: nested deeper than the limit of 32 levels");
    write_repeated("x: &a0 [x]\n", "k%zu: &a%zu [*a%zu, *a%zu]\n", 60, "");
    assert_limited("kerf train a -o n", "over the limit of 100000 values, with aliases");
    write_repeated("", "k%zu: 1\n", 50000, "");
    assert_limited("kerf simulate a", "a:2001: over the limit of 2000 keys");
    write_repeated("train: ", "x", 5000, "");
    assert_limited("kerf train a -o n", "a:1: a value is longer than the limit of 4096 bytes");
    write_repeated("inputs: [", "in%zu, ", 300, "]");
    assert_limited("kerf train a -o n", "over the limit of 256 inputs and outputs");
}

Test(cli_limits, sizes_that_a_binary_file_claims) {
    static const char tdms[] = "TDSm\16\0\0\0\0\0\0\0\45\0\0\0\0\0\0\0\45\0\0\0\0\0\0\0"
                               "\1\0\0\0\5\0\0\0/'a'/\24\0\0\0\12\0\0\0\1\0\0\0"
                               "\0\0\0\0\1\0\0\0" /* 2^32 values */
                               "\0\0\0\0";
    write_bytes("a", tdms, sizeof tdms - 1);
    assert_limited("kerf convert a", "limit of 500000000 samples");
#ifdef KERF_MATIO_SONAME
    /* One packed variable of 4 MB, whose first block, stored as it is, claims almost 4 GiB. */
    static const char variable[] = "\0\1IM\17\0\0\0\0\0\100\0"
                                   "\170\1\0\377\377\0\0\16\0\0\0\0\0\0\377";
    enum { TEXT_BYTES = 124, FILE_BYTES = 136 + (1 << 22) };
    char *file = NEW(char, FILE_BYTES);
    snprintf(file, FILE_BYTES, "%-*s", TEXT_BYTES, "MATLAB 5.0 MAT-file");
    memcpy(file + TEXT_BYTES, variable, sizeof variable);
    write_bytes("a", file, FILE_BYTES);
    assert_limited("kerf convert a", "unpacks to more than the limit of 4000000000 bytes");
#endif
}

static const char *fis_start(const char *counts) {
    return text_format("[System]\nType='sugeno'\nAndMethod='prod'\nDefuzzMethod='wtaver'\n%s",
                       counts);
}

Test(cli_limits, imported_models) {
    assert_limited("yes '% and so on' | kerf import - -o n", "larger than the limit of 16777216");
    write_text("a", "FANN_FLO_2.1\nlayer_sizes=3 2000 2000 2\n");
    assert_limited("kerf import a -o n", "a:2: over the limit of 2048 neurons");
    write_text("a", fis_start("NumInputs=1\nNumOutputs=1\nNumRules=1e9\n[Rules]\n"));
    assert_limited("kerf import a -o n", "from 1 to 4096");
    write_repeated(fis_start("NumInputs=100\nNumOutputs=50\nNumRules=300\n[Rules]\n"), "1\n", 300,
                   "");
    assert_limited("kerf import a -o n", "a:7: rules times inputs times outputs is over the limit");
    write_repeated(fis_start("NumInputs=1\nNumOutputs=1\nNumRules=1\n[Rules]\n1\n[Input1]\n"),
                   "MF%zu=x\n", 100000, "");
    assert_limited("kerf import a -o n", "[Input1] is over the limit of 4096 sets");
}

Test(cli_limits, trained_models) {
    write_repeated("a,b,F\n", "%zu,%zu,%zu\n", 500, "");
    const char *const config = "train: a\ninputs: [a, b]\noutputs: F\nmodel: {kind: %s}\n";
    write_text("c", text_format(config, "mlp, hidden: [500, 500]"));
    assert_limited("kerf train c -o n", "weights, over the limit of 5000");
    write_text("c", text_format(config, "anfis, rules: 100000"));
    assert_limited("kerf train c -o n", "128");
}

Test(cli_limits, stored_cuts) {
    assert_limited("(echo depth,feed,speed,force; yes 1,0.1,200,300) | "
                   "kerf learn db - --material M --tool T",
                   "-:100002: is over the limit of 100000 cuts");
}
