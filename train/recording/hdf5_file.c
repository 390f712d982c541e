#include "recording/hdf5_file.h"

#ifdef KERF_HDF5_SONAME
#include "base/file.h"
#include "recording/arrays.h"

#include <stdio.h>
#include <string.h>

enum { CAUSE_SIZE = 200, READ_ONLY = 0, MOST_LINKS = 10 * MOST_ARRAYS };

typedef struct {
    const hdf5_file *in;
    hid_t handle;
} owned_handle;

static herr_t note_cause(unsigned depth, const H5E_error2_t *error, void *cause) {
    if (depth == 0 || strstr(error->desc, "filter")) {
        snprintf(cause, CAUSE_SIZE, "%.*s", (int)strcspn(error->desc, "\n"), error->desc);
    }
    return strstr(error->desc, "filter") != NULL;
}

int64_t hdf5_checked(const hdf5_file *in, int64_t result) {
    if (result < 0) {
        char cause[CAUSE_SIZE] = "the file is damaged";
        in->H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, note_cause, cause);
        fail("%s: cannot read %s: %s", in->path, in->place, cause);
    }
    return result;
}

static void close_handle(void *handle) {
    const owned_handle *owned = handle;
    owned->in->H5Idec_ref(owned->handle);
}

hid_t hdf5_owned(const hdf5_file *in, hid_t handle) {
    owned_handle *owned = NEW(owned_handle, 1);
    *owned = (owned_handle){in, hdf5_checked(in, handle)};
    on_release(close_handle, owned);
    return handle;
}

static herr_t note_link(hid_t root, const char *name, const H5L_info_t *link, void *handle) {
    (void)root;
    hdf5_file *in = handle;
    const char *kept = text_copy(name, strlen(name));
    if (link->type == H5L_TYPE_HARD) {
        APPEND(in->names, in->name_count) = kept;
    } else if (link->type == H5L_TYPE_SOFT) {
        in->soft_link = kept;
    } else {
        in->external_link = kept;
    }
    return in->name_count > MOST_LINKS;
}

hdf5_file *hdf5_open(const char *path) {
    void *library = library_load(path, KERF_HDF5_SONAME, "libhdf5-dev");
    hdf5_file *in = NEW(hdf5_file, 1);
    *in = (hdf5_file){HDF5_SYMBOLS(LIBRARY_VALUE).path = path, .place = "its header"};
    in->H5dont_atexit(); /* after a damaged file, its clean-up prints nonsense or crashes */
    in->H5open();
    in->H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    file_protect(path);
    in->root = hdf5_owned(in, in->H5Fopen(path, READ_ONLY, H5P_DEFAULT));
    in->place = "its groups";
    if (hdf5_checked(in, in->H5Lvisit(in->root, H5_INDEX_NAME, H5_ITER_INC, note_link, in))) {
        fail("%s: holds more than the limit of %d objects", path, MOST_LINKS);
    }
    return in;
}

hid_t hdf5_object(hdf5_file *in, const char *name) {
    in->place = text_format("\"%s\"", name);
    const hid_t object = hdf5_owned(in, in->H5Oopen(in->root, name, H5P_DEFAULT));
    if (in->H5Iget_type(object) == H5I_DATASET) {
        const hid_t storage = hdf5_owned(in, in->H5Dget_create_plist(object));
        if (in->H5Pget_layout(storage) == H5D_VIRTUAL || in->H5Pget_external_count(storage) != 0) {
            fail("%s: \"%s\" keeps its values in other files, which kerf does not open", in->path,
                 name);
        }
    }
    return object;
}

name_list hdf5_check(const char *path) {
    hdf5_file *in = hdf5_open(path);
    name_list signals = {NEW(const char *, in->name_count), 0};
    if (in->external_link || in->soft_link) {
        fail("%s: \"%s\" is a link, which kerf does not follow", path,
             in->external_link ? in->external_link : in->soft_link);
    }
    array_list limits = {.path = path};
    for (size_t i = 0; i < in->name_count; i++) {
        const scope checking = scope_begin();
        const hid_t object = hdf5_object(in, in->names[i]);
        if (in->H5Iget_type(object) == H5I_DATASET) {
            const hid_t space = hdf5_owned(in, in->H5Dget_space(object));
            const int64_t count = hdf5_checked(in, in->H5Sget_simple_extent_npoints(space));
            arrays_count(&limits, in->names[i], (uint64_t)count, 1);
            if (count > 1 &&
                in->H5Tget_class(hdf5_owned(in, in->H5Dget_type(object))) == H5T_FLOAT) {
                signals.items[signals.count++] = in->names[i];
            }
        }
        scope_end(checking);
    }
    return signals;
}
#else
name_list hdf5_check(const char *path) {
    library_refuse(path, "an HDF5", "libhdf5-dev");
}
#endif
