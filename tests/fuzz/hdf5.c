/* Changed bytes would test libhdf5, not kerf. So the input is a recipe for a well-formed file:
 *
 *     float|int|string|compound PATH SIZE...    a dataset
 *     number|text PATH NAME VALUE               an attribute
 *     link PATH TARGET                          a soft link */
#include "targets.h"

#include "base/lines.h"
#include "recording/hdf5_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef KERF_HDF5_SONAME
enum { MOST_RECIPE_BYTES = 1 << 16, MOST_WORDS = 5, MOST_SIZE = 24 };

static hid_t type_named(const char *name) {
    if (strcmp(name, "compound") == 0) {
        const hid_t row = H5Tcreate(H5T_COMPOUND, 3 * sizeof(double));
        H5Tinsert(row, "t", 0, H5T_NATIVE_DOUBLE);
        H5Tinsert(row, "F", sizeof(double), H5T_NATIVE_INT);
        H5Tinsert(row, "bits", 2 * sizeof(double), H5T_NATIVE_B8);
        return row;
    }
    if (strcmp(name, "string") == 0) {
        return H5T_C_S1;
    }
    return strcmp(name, "int") == 0 ? H5T_NATIVE_INT : H5T_NATIVE_FLOAT;
}

static void put_dataset(hid_t file, char *const *words, size_t count) {
    static double ramp[MOST_SIZE * MOST_SIZE * MOST_SIZE];
    hsize_t sizes[MOST_WORDS] = {0};
    size_t value_count = 1;
    for (size_t i = 2; i < count; i++) {
        sizes[i - 2] = strtoul(words[i], NULL, 10) % MOST_SIZE;
        value_count *= sizes[i - 2];
    }
    for (size_t i = 0; i < value_count; i++) {
        ramp[i] = (double)i;
    }
    const hid_t with_groups = H5Pcreate(H5P_LINK_CREATE);
    H5Pset_create_intermediate_group(with_groups, true);
    const hid_t space = H5Screate_simple((int)count - 2, sizes, NULL);
    const hid_t type = type_named(words[0]);
    const hid_t dataset = H5Dcreate2(file, words[1], type, space, with_groups, 0, 0);
    H5Dwrite(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, 0, ramp);
    H5Dclose(dataset);
    H5Tclose(type);
    H5Sclose(space);
    H5Pclose(with_groups);
}

static void put_attribute(hid_t file, char *const *words, bool is_text) {
    const double number = strtod(words[3], NULL);
    const hid_t type =
        is_text ? H5Tcreate(H5T_STRING, strlen(words[3]) + 1) : H5Tcopy(H5T_NATIVE_DOUBLE);
    const hid_t space = H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate_by_name(file, words[1], words[2], type, space, 0, 0, 0);
    H5Awrite(attribute, type, is_text ? (const void *)words[3] : &number);
    H5Aclose(attribute);
    H5Sclose(space);
    H5Tclose(type);
}

/* What the library refuses is left out. */
static void follow(hid_t file, char *line) {
    char *words[MOST_WORDS];
    size_t count = 0;
    while (line && count < MOST_WORDS) {
        words[count++] = strsep(&line, " ");
    }
    const bool is_text = strcmp(words[0], "text") == 0;
    if (count == 4 && (is_text || strcmp(words[0], "number") == 0)) {
        put_attribute(file, words, is_text);
    } else if (count == 3 && strcmp(words[0], "link") == 0) {
        H5Lcreate_soft(words[2], file, words[1], 0, 0);
    } else if (count >= 2) {
        put_dataset(file, words, count);
    }
}

void fuzz_hdf5(void) {
    char *recipe = lines_read_all(FUZZ_INPUT, MOST_RECIPE_BYTES);
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    remove(FUZZ_INPUT);
    const hid_t file = H5Fcreate(FUZZ_INPUT, H5F_ACC_EXCL, 0, 0);
    require(file >= 0, "an HDF5 file can be made");
    while (recipe) {
        follow(file, strsep(&recipe, "\n"));
    }
    H5Fclose(file);
    fuzz_recording();
}
#else
void fuzz_hdf5(void) {
    require(false, "the build has libhdf5");
}
#endif
