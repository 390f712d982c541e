#include "recording/hdf5_file.h"
#include "support/recordings.h"

SUITE(recording_mat);

#ifdef KERF_MATIO_SONAME
#include <matio.h>

#define MATIO(name) FROM_LIBRARY(KERF_MATIO_SONAME, name)
#define MATRIX(name, rows, columns, ...)                                                           \
    MATIO(Mat_VarCreate)                                                                           \
    (name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, (size_t[]){rows, columns}, (double[]){__VA_ARGS__}, 0)
#define LIST(...) ((matvar_t *[]){__VA_ARGS__, NULL})

static matvar_t *structure(const char *name, matvar_t **fields) {
    return MATIO(Mat_VarCreate)(name, MAT_C_STRUCT, MAT_T_STRUCT, 2, (size_t[]){1, 1}, fields, 0);
}

static const char *save(enum mat_ft version, enum matio_compression packing, matvar_t **variables) {
    mat_t *file = MATIO(Mat_CreateVer)("a", NULL, version);
    for (; *variables; variables++) {
        cr_assert_eq(MATIO(Mat_VarWrite)(file, *variables, packing), 0);
        MATIO(Mat_VarFree)(*variables);
    }
    MATIO(Mat_Close)(file);
    return "a";
}

static const char *save_table(enum mat_ft version, enum matio_compression packing) {
    return save(version, packing,
                LIST(MATRIX("F", 3, 2, 1, 2, 3, 4, 5, 6), MATRIX("gain", 1, 1, 7),
                     MATRIX("i", 2, 3, 1, -1, 2, -2, 3, -3), MATRIX("odd", 1, 4, 1, 2, 3, 4),
                     MATRIX("t", 1, 3, 0, 0.5, 1)));
}

static const char table[] = "time [s],F_1,F_2,i_1,i_2 0,1,4,1,-1 0.5,2,5,2,-2 1,3,6,3,-3";

Test(recording_mat, reads_level_5_packed_or_not) {
    assert_table(save_table(MAT_FT_MAT5, MAT_COMPRESSION_NONE), table);
    check_survives_damage("a");
    assert_table(save_table(MAT_FT_MAT5, MAT_COMPRESSION_ZLIB), table);
    check_survives_damage("a");
}

#ifdef KERF_HDF5_SONAME
Test(recording_mat, reads_version_7_3) {
    assert_table(save_table(MAT_FT_MAT73, MAT_COMPRESSION_ZLIB), table);
    assert_refused("head -c 2000 a > b; kerf convert b", "truncated");
}

#define H5(name) FROM_LIBRARY(KERF_HDF5_SONAME, name)

Test(recording_mat, names_a_field_that_matio_passes_over) {
    enum { READ_AND_WRITE = 1 };
    save(MAT_FT_MAT73, MAT_COMPRESSION_NONE,
         LIST(structure("run", LIST(MATRIX("t", 2, 1, 0, 1), MATRIX("F", 2, 1, 8, 9)))));
    cr_assert_str_empty(shell("kerf convert a").err);
    const hid_t file = H5(H5Fopen)("a", READ_AND_WRITE, 0);
    H5(H5Ocopy)(file, "run/F", file, "run/unlisted", 0, 0);
    H5(H5Fclose)(file);
    assert_contains(shell("kerf convert a").err, "\"run/unlisted\" is left out");
}

Test(recording_mat, survives_a_group_that_contains_itself) {
    enum { READ_AND_WRITE = 1 };
    save(MAT_FT_MAT73, MAT_COMPRESSION_NONE,
         LIST(structure("run", LIST(MATRIX("t", 2, 1, 0, 1), MATRIX("F", 2, 1, 8, 9)))));
    const hid_t file = H5(H5Fopen)("a", READ_AND_WRITE, 0);
    H5(H5Ldelete)(file, "run/F", 0);
    H5(H5Lcreate_hard)(file, "run", file, "run/F", 0, 0);
    H5(H5Fclose)(file);
    assert_refused("ulimit -s 256; kerf convert a", "a: the library that reads it crashed");
}
#endif

Test(recording_mat, gives_each_struct_its_own_clock) {
    matvar_t *label =
        MATIO(Mat_VarCreate)("label", MAT_C_CHAR, MAT_T_UINT8, 2, (size_t[]){1, 2}, "iq", 0);
    matvar_t *signals = structure("signals", LIST(MATRIX("values", 2, 1, 8, 9), label));
    save(MAT_FT_MAT5, MAT_COMPRESSION_ZLIB,
         LIST(structure("out", LIST(MATRIX("time", 2, 1, 0, 1), signals)),
              structure("dyno", LIST(MATRIX("t_ms", 2, 1, 0, 500), MATRIX("F", 2, 1, 1, 2)))));
    assert_table("a", "time [s],out.signals.iq,dyno.F 0,8,1 0.5,,2 1,9,");
}

Test(recording_mat, takes_a_scalar_rate_and_names_what_it_leaves_out) {
    save(
        MAT_FT_MAT5, MAT_COMPRESSION_NONE,
        LIST(MATRIX("Fs", 1, 1, 10), MATRIX("F", 21, 1, [20] = 3), MATRIX("odd", 20, 1, [19] = 1)));
    check_column("a", "time", 21, 0, 2);
    assert_contains(shell("kerf convert a").err, "\"odd\" (20 values)");
}

Test(recording_mat, refuses_damage_by_its_place) {
    buffer file = file_read(save_table(MAT_FT_MAT5, MAT_COMPRESSION_NONE), 1000);
    assert_refused("head -c 200 a > b; kerf convert b", "b: byte 136: the file is cut off");
    file.bytes[163] = 0x10; /* the top byte of F's row count */
    write_bytes("b", file.bytes, file.size);
    assert_refused("kerf convert b", "an array's size does not fit its data");
    memcpy(file.bytes + 152, "\0\0\4\0", 4); /* the tag of F's sizes */
    write_bytes("b", file.bytes, file.size);
    assert_refused("kerf convert b", "b: byte 156: the file is damaged: an array's flags or sizes");
    file = file_read(save_table(MAT_FT_MAT5, MAT_COMPRESSION_ZLIB), 1000);
    file.bytes[file.size - 1] ^= 1;
    write_bytes("b", file.bytes, file.size);
    assert_refused("kerf convert b", "fails its checksum");
    assert_refused("gzip -c a > b; kerf convert b", "unpack it");
    assert_refused("kerf convert a -o a", "a");
}

Test(recording_mat, reads_real_files) {
    const char *shaker = shared_file("formats/shaker.mat");
    check_column(shaker, "AI_1", 25001, -0.002679967880249023, -0.0027602434158325194);
    assert_contains(shell_ok("kerf inspect %s", shaker), "2500 Hz");
    check_column(shared_file("datasets/ubc-air-cut/Data_Trial_3.mat"), "t", 117000, 0.0001, 11.7);
}
#else
Test(recording_mat, names_the_missing_package) {
    write_text("a", "MATLAB 5.0 MAT-file");
    assert_refused("kerf convert a", "libmatio-dev");
}
#endif
