/* An open HDF5 file and the library behind it, for HDF5 recordings and MATLAB 7.3 files. */
#ifndef KERF_RECORDING_HDF5_FILE_H
#define KERF_RECORDING_HDF5_FILE_H

#include "recording/library.h"

#ifdef KERF_HDF5_SONAME
#include <hdf5.h>

/* clang-format off */
#define HDF5_SYMBOLS(X) \
    X(H5open) X(H5dont_atexit) X(H5free_memory) X(H5Eset_auto2) X(H5Ewalk2) X(H5Fopen) X(H5Lvisit) X(H5Oopen) \
    X(H5Idec_ref) X(H5Iget_type) X(H5Aiterate2) X(H5Aopen) X(H5Aget_space) X(H5Aget_type) \
    X(H5Aread) X(H5Dget_space) X(H5Dget_type) X(H5Dget_create_plist) X(H5Dread) \
    X(H5Pget_layout) X(H5Pget_external_count) X(H5Sget_simple_extent_dims) \
    X(H5Sget_simple_extent_npoints) X(H5Tcreate) X(H5Tinsert) X(H5Tget_class) X(H5Tget_size) \
    X(H5Tget_nmembers) X(H5Tget_member_name) X(H5Tget_member_class) X(H5Tis_variable_str) \
    X(H5T_NATIVE_DOUBLE_g)
/* clang-format on */

typedef struct {
    HDF5_SYMBOLS(LIBRARY_MEMBER)
    const char *path;
    const char *place; /* the object at hand, for messages */
    hid_t root;
    const char **names; /* of all groups and datasets, by hard links alone */
    size_t name_count;
    const char *soft_link; /* one of each kind, or NULL; neither is followed */
    const char *external_link;
} hdf5_file;

/* The file is closed when the scope ends. */
hdf5_file *hdf5_open(const char *path);

/* Fails with the library's own cause where a result is negative. */
int64_t hdf5_checked(const hdf5_file *in, int64_t result);

/* The same for a new handle, which is then closed when the scope ends. */
hid_t hdf5_owned(const hdf5_file *in, hid_t handle);

/* Opens a group or dataset. Refuses a dataset whose values lie in other files. */
hid_t hdf5_object(hdf5_file *in, const char *name);
#endif

typedef struct {
    const char **items;
    size_t count;
} name_list;

/* For a library that reads the file by itself: fails where it links elsewhere or is too large.
 * Returns the paths of the datasets that hold several floats. */
name_list hdf5_check(const char *path);

#endif
