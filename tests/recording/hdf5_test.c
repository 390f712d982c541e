#include "recording/hdf5_file.h"
#include "support/recordings.h"

SUITE(recording_hdf5);

#ifdef KERF_HDF5_SONAME
#define H5(name) FROM_LIBRARY(KERF_HDF5_SONAME, name)
#define DOUBLE (*H5(H5T_NATIVE_DOUBLE_g))

enum { TRUNCATE = 2 };

static hid_t create(hsize_t user_block_bytes) {
    H5(H5open)();
    const hid_t settings = H5(H5Pcreate)(*H5(H5P_CLS_FILE_CREATE_ID_g));
    H5(H5Pset_userblock)(settings, user_block_bytes);
    return H5(H5Fcreate)("a", TRUNCATE, settings, H5P_DEFAULT);
}

static hid_t put(hid_t in, const char *name, hid_t type, const hsize_t sizes[2],
                 const void *values) {
    const hid_t space = H5(H5Screate_simple)(sizes[1] ? 2 : 1, sizes, NULL);
    const hid_t dataset = H5(H5Dcreate2)(in, name, type, space, 0, 0, 0);
    cr_assert(!values || H5(H5Dwrite)(dataset, type, H5S_ALL, H5S_ALL, 0, values) >= 0);
    return dataset;
}

static void put_attribute(hid_t on, const char *name, hid_t type, const void *value) {
    const hid_t attribute = H5(H5Acreate2)(on, name, type, H5(H5Screate)(H5S_SCALAR), 0, 0);
    cr_assert_geq(H5(H5Awrite)(attribute, type, value), 0);
}

Test(recording_hdf5, reads_groups_of_different_rates) {
    const hid_t file = create(0);
    const hid_t drive = H5(H5Gcreate2)(file, "drive", 0, 0, 0);
    const hid_t dyno = H5(H5Gcreate2)(file, "dyno", 0, 0, 0);
    const hid_t text = H5(H5Tcreate)(H5T_STRING, H5T_VARIABLE);
    put(drive, "time", DOUBLE, (hsize_t[]){2, 0}, (double[]){0, 1});
    put(drive, "i", *H5(H5T_NATIVE_INT_g), (hsize_t[]){2, 1}, (int[]){8, 9});
    put(file, "tool", DOUBLE, (hsize_t[]){1, 0}, (double[]){4});
    put_attribute(dyno, "sample_rate", DOUBLE, &(double){2});
    put_attribute(put(dyno, "F", DOUBLE, (hsize_t[]){3, 2}, (double[]){1, -1, 2, -2, 3, -3}),
                  "units", text, &(const char *){"N"});
    H5(H5close)();
    assert_table("a", "time [s],drive/i,dyno/F_1 [N],dyno/F_2 [N] 0,8,1,-1 0.5,,2,-2 1,9,3,-3");
    const outcome cut = shell("head -c 1500 a > b; kerf convert b");
    assert_contains(cut.err, "b: cannot read its header: truncated file");
    cr_assert_str_eq(strchr(cut.err, '\n'), "\n");
}

Test(recording_hdf5, reads_a_compound_after_a_user_block) {
    const hid_t file = create(1024);
    const hid_t row = H5(H5Tcreate)(H5T_COMPOUND, 2 * sizeof(double));
    H5(H5Tinsert)(row, "F", 0, DOUBLE);
    H5(H5Tinsert)(row, "t", sizeof(double), DOUBLE);
    put(file, "log", row, (hsize_t[]){2, 0}, (double[]){5, 0, 6, 0.1});
    H5(H5close)();
    assert_table("a", "time [s],log/F 0,5 0.1,6");
}

Test(recording_hdf5, follows_no_link_to_another_file) {
    const hid_t first = create(0);
    put(first, "F", DOUBLE, (hsize_t[]){2, 0}, (double[]){1, 2});
    H5(H5close)();
    shell_ok("mv a b");
    const hid_t file = create(0);
    H5(H5Lcreate_external)("b", "F", file, "outside", 0, 0);
    H5(H5close)();
    assert_refused("kerf convert a", "\"outside\" links to another file");
}

Test(recording_hdf5, checks_the_size_before_it_allocates) {
    const hid_t first = create(0);
    put(first, "huge", DOUBLE, (hsize_t[]){1U << 30, 1U << 20}, NULL);
    H5(H5close)();
    assert_refused("kerf convert a", "more than the limit of 500000000 samples");
}
#else
Test(recording_hdf5, names_the_missing_package) {
    write_text("a", "\x89HDF\r\n\x1A\n");
    assert_refused("kerf convert a", "libhdf5-dev");
}
#endif
