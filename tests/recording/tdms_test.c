#include "support/recordings.h"

SUITE(recording_tdms);

enum { METADATA = 2, NEW_LIST = 4, RAW = 8, INTERLEAVED = 32, BIG = 64, FIRST = 14 };
enum { INT16 = 2, DOUBLE = 10, STRING = 0x20 };

static buffer file;
static bool is_big;
static size_t segment_at;

static void put(uint64_t value, size_t size) {
    for (size_t i = 0; i < size; i++) {
        buffer_append(&file, &(char){(char)(value >> 8 * (is_big ? size - 1 - i : i))}, 1);
    }
}

static void put_text(const char *text) {
    put(strlen(text), 4);
    buffer_print(&file, "%s", text);
}

static void put_number(const char *name, double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    put_text(name);
    put(DOUBLE, 4);
    put(bits, 8);
}

static void put_word(const char *name, const char *word) {
    put_text(name);
    put(STRING, 4);
    put_text(word);
}

static void begin_segment(int contents) {
    segment_at = file.size;
    is_big = false;
    buffer_print(&file, "TDSm");
    put(contents, 4);
    is_big = contents & BIG;
    put(4713, 4);
    put(0, 8);
    put(0, 8);
}

static void put_channel(const char *path, size_t count, size_t property_count) {
    put_text(path);
    put(20, 4);
    put(INT16, 4);
    put(1, 4);
    put(count, 8);
    put(property_count, 4);
}

/* Ends the metadata, adds the values, and writes the file as it then stands. */
#define END_SEGMENT(...) end_segment((int16_t[]){__VA_ARGS__}, sizeof(int16_t[]){__VA_ARGS__} / 2)
static void end_segment(const int16_t *values, size_t count) {
    const size_t metadata_size = file.size - segment_at - 28;
    for (size_t i = 0; i < count; i++) {
        put(values[i], 2);
    }
    put(metadata_size + 2 * count, 8);
    put(metadata_size, 8);
    file.size -= 16;
    memcpy(file.bytes + segment_at + 12, file.bytes + file.size, 16);
    write_bytes("a", file.bytes, file.size);
}

static void begin_two_channels(int contents) {
    begin_segment(FIRST | contents);
    put(2, 4);
    put_channel("/'g'/'it''s'", 2, 0);
    put_channel("/'g'/'b'", 2, 0);
}

Test(recording_tdms, reads_chunks_in_each_order_of_bytes_and_values) {
    for (int big = 0; big <= BIG; big += BIG) {
        file.size = 0;
        begin_two_channels(big);
        END_SEGMENT(1, 2, -1, -2, 3, 4, -3, -4);
        begin_segment(RAW | INTERLEAVED | big);
        END_SEGMENT(5, -5, 600, -600);
        assert_table("a", "it's,b 1,-1 2,-2 3,-3 4,-4 5,-5 600,-600");
    }
}

Test(recording_tdms, follows_incremental_metadata) {
    begin_two_channels(0);
    END_SEGMENT(1, 2, 10, 20);
    begin_segment(METADATA | RAW);
    put(1, 4);
    put_channel("/'g'/'b'", 1, 0);
    END_SEGMENT(3, 4, 30);
    begin_segment(FIRST);
    put(1, 4);
    put_text("/'g'/'b'");
    put(0, 8); /* the same index, and no properties */
    END_SEGMENT(40);
    assert_table("a", "it's,b 1,10 2,20 3,30 4,40");
    check_survives_damage("a");
}

Test(recording_tdms, gives_groups_their_own_rates_and_applies_scales) {
    begin_segment(FIRST);
    put(2, 4);
    put_channel("/'fast'/'F'", 3, 5);
    put_number("wf_increment", 0.5);
    put_word("unit_string", "N");
    put_word("NI_Scale[0]_Scale_Type", "Linear");
    put_number("NI_Scale[0]_Linear_Slope", 2);
    put_number("NI_Scale[0]_Linear_Y_Intercept", 1);
    put_channel("/'slow'/'i'", 2, 1);
    put_number("wf_increment", 1);
    END_SEGMENT(1, 2, 3, 8, 9);
    assert_table("a", "time [s],fast/F [N],slow/i 0,3,8 0.5,5, 1,7,9");
}

Test(recording_tdms, leaves_out_what_it_cannot_scale) {
    begin_segment(FIRST);
    put(1, 4);
    put_channel("/'g'/'T'", 2, 1);
    put_word("NI_Scale[0]_Scale_Type", "Thermocouple");
    END_SEGMENT(1, 2);
    assert_refused("kerf convert a", "cannot apply its Thermocouple scale");
}

Test(recording_tdms, reports_an_unfinished_segment_and_damage) {
    begin_two_channels(INTERLEAVED);
    END_SEGMENT(1, -1, 2, -2);
    begin_segment(RAW | INTERLEAVED);
    END_SEGMENT(3, -3, 4, -4);
    memset(file.bytes + segment_at + 12, 0xFF, 8);
    const outcome read = shell("kerf convert %s", write_bytes("a", file.bytes, file.size - 1));
    cr_assert_str_eq(read.out, "it's,b\n1,-1\n2,-2\n3,-3\n");
    assert_contains(read.err,
                    text_format("a: byte %zu: the last segment is unfinished", segment_at));
    assert_contains(read.err, "shortest channel 3");
    assert_refused("cat a | kerf convert -", "cannot be read from a pipe");
    file.bytes[14] = 1;
    write_bytes("a", file.bytes, file.size);
    assert_refused("kerf convert a", "a segment starts inside the one before it");
}

Test(recording_tdms, refuses_a_file_with_no_objects) {
    begin_segment(0);
    END_SEGMENT(1);
    assert_refused("kerf convert a", "a: holds no channel of numbers");
}

Test(recording_tdms, reads_real_files) {
    const char *plain = shared_file("formats/plain.tdms");
    const char *daqmx = shared_file("formats/daqmx.tdms");
    check_column(plain, "Untitled", 128, 0, -0.04906767432741799);
    check_column(plain, "time", 128, 0, 0.127);
    check_column(daqmx, "First  Channel", 2000, -0.18402661214026306, 0.0009155552842799158);
    check_column(daqmx, "time", 2000, 0, 1999 / 50e3);
    check_survives_damage(daqmx);
}
