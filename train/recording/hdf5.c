/* HDF5: every dataset of numbers, named by its path. */
#include "base/file.h"
#include "recording/arrays.h"
#include "recording/bytes.h"
#include "recording/hdf5_file.h"

#include <string.h>
#include <sys/stat.h>

enum { LEAST_USER_BLOCK = 512 };

static const char signature[] = "\x89HDF\r\n\x1A\n";

/* A writer's own block, of 512 bytes times a power of two, may come before the signature. */
static bool detect_hdf5(lines *file) {
    struct stat status;
    const char *path = lines_path(file);
    if (lines_start_with(file, signature)) {
        return true;
    }
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return false;
    }
    const scope looking = scope_begin();
    FILE *stream = file_open(path);
    bool is_found = false;
    for (off_t at = LEAST_USER_BLOCK; at < status.st_size && !is_found; at *= 2) {
        char start[sizeof signature] = "";
        is_found = fseeko(stream, at, SEEK_SET) == 0 && fread(start, sizeof start - 1, 1, stream) &&
                   strcmp(start, signature) == 0;
    }
    scope_end(looking);
    return is_found;
}

#ifdef KERF_HDF5_SONAME
enum { MOST_UNIT_BYTES = 256 };

/* What the attributes say about a dataset. */
typedef struct {
    const char *unit;
    double step_s;
    double start_s;
    double scale;
    double offset;
} description;

static bool is_numeric(H5T_class_t class) {
    return class == H5T_INTEGER || class == H5T_FLOAT || class == H5T_ENUM;
}

static herr_t note_name(hid_t object, const char *name, const H5A_info_t *about, void *handle) {
    (void)object;
    (void)about;
    name_list *names = handle;
    APPEND(names->items, names->count) = text_copy(name, strlen(name));
    return 0;
}

static const char *attribute_text(const hdf5_file *in, hid_t attribute, hid_t type) {
    if (in->H5Tis_variable_str(type) > 0) {
        char *text = NULL;
        hdf5_checked(in, in->H5Aread(attribute, type, (void *)&text));
        const char *copy = text ? text_copy(text, strlen(text)) : "";
        in->H5free_memory(text);
        return copy;
    }
    char text[MOST_UNIT_BYTES + 1] = "";
    if (in->H5Tget_size(type) <= MOST_UNIT_BYTES) {
        hdf5_checked(in, in->H5Aread(attribute, type, text));
    }
    size_t length = strlen(text);
    while (length && text[length - 1] == ' ') {
        length--;
    }
    return text_copy(text, length);
}

static void read_attribute(const hdf5_file *in, hid_t object, const char *name, description *to) {
    const hid_t attribute = hdf5_owned(in, in->H5Aopen(object, name, H5P_DEFAULT));
    const hid_t type = hdf5_owned(in, in->H5Aget_type(attribute));
    if (in->H5Sget_simple_extent_npoints(hdf5_owned(in, in->H5Aget_space(attribute))) != 1) {
        return;
    }
    if (in->H5Tget_class(type) == H5T_STRING &&
        (text_matches(name, "unit") || text_matches(name, "units") ||
         text_matches(name, "unit_string"))) {
        to->unit = attribute_text(in, attribute, type);
    } else if (is_numeric(in->H5Tget_class(type))) {
        double value = 0;
        hdf5_checked(in, in->H5Aread(attribute, *in->H5T_NATIVE_DOUBLE_g, &value));
        to->step_s = name_step_s(name, value) > 0 ? name_step_s(name, value) : to->step_s;
        to->start_s =
            text_matches(name, "t0") || text_matches(name, "wf_start_offset") ? value : to->start_s;
        to->scale = text_matches(name, "scale_factor") ? value : to->scale;
        to->offset = text_matches(name, "add_offset") ? value : to->offset;
    }
}

static void read_attributes(const hdf5_file *in, hid_t object, description *to) {
    name_list names = {0};
    hdf5_checked(in, in->H5Aiterate2(object, H5_INDEX_NAME, H5_ITER_INC, NULL, note_name, &names));
    for (size_t i = 0; i < names.count; i++) {
        read_attribute(in, object, names.items[i], to);
    }
}

/* The clock may come from the groups around the dataset; the innermost has the last word. */
static description describe(hdf5_file *in, const char *name) {
    description around = {.unit = ""};
    read_attributes(in, hdf5_object(in, "/"), &around);
    for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/')) {
        read_attributes(in, hdf5_object(in, text_copy(name, (size_t)(slash - name))), &around);
    }
    description own = {"", around.step_s, around.start_s, .scale = 1};
    read_attributes(in, hdf5_object(in, name), &own);
    return own;
}

typedef struct {
    hdf5_file *in;
    array_list arrays;
    hid_t dataset;
    description about;
} hdf5_reader;

static void add_numbers(hdf5_reader *to, const char *name, hid_t as_type) {
    const hdf5_file *in = to->in;
    const hid_t space = hdf5_owned(in, in->H5Dget_space(to->dataset));
    hsize_t extent[H5S_MAX_RANK];
    uint64_t sizes[H5S_MAX_RANK];
    const size_t rank =
        (size_t)hdf5_checked(in, in->H5Sget_simple_extent_dims(space, extent, NULL));
    for (size_t i = 0; i < rank; i++) {
        sizes[i] = extent[i];
    }
    named_array array = {
        {name, to->about.unit}, .step_s = to->about.step_s, .start_s = to->about.start_s};
    if (!in->H5Sget_simple_extent_npoints(space) ||
        !arrays_shape(&to->arrays, &array, sizes, rank)) {
        return;
    }
    arrays_count(&to->arrays, name, array.rows, array.columns);
    double *values = NEW(double, array.rows *array.columns);
    hdf5_checked(in, in->H5Dread(to->dataset, as_type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
    const bool is_scaled = to->about.scale != 1 || to->about.offset != 0;
    for (size_t i = 0; is_scaled && i < array.rows * array.columns; i++) {
        values[i] = values[i] * to->about.scale + to->about.offset;
    }
    array.values = values;
    arrays_add(&to->arrays, array);
}

static void add_member(hdf5_reader *to, const char *name, hid_t type, unsigned index) {
    const hdf5_file *in = to->in;
    char *member = in->H5Tget_member_name(type, index);
    const char *own = member ? text_copy(member, strlen(member)) : "";
    in->H5free_memory(member);
    const H5T_class_t class = in->H5Tget_member_class(type, index);
    if (is_numeric(class)) {
        const hid_t alone = hdf5_owned(in, in->H5Tcreate(H5T_COMPOUND, sizeof(double)));
        hdf5_checked(in, in->H5Tinsert(alone, own, 0, *in->H5T_NATIVE_DOUBLE_g));
        add_numbers(to, text_format("%s/%s", name, own), alone);
    } else if (class != H5T_STRING) {
        warn("%s: \"%s/%s\" is left out: it is not a plain number", in->path, name, own);
    }
}

static void add_dataset(hdf5_reader *to, const char *name) {
    hdf5_file *in = to->in;
    to->dataset = hdf5_object(in, name);
    if (in->H5Iget_type(to->dataset) != H5I_DATASET) {
        return;
    }
    to->about = describe(in, name);
    const hid_t type = hdf5_owned(in, in->H5Dget_type(to->dataset));
    const H5T_class_t class = in->H5Tget_class(type);
    if (is_numeric(class)) {
        add_numbers(to, name, *in->H5T_NATIVE_DOUBLE_g);
    } else if (class == H5T_COMPOUND) {
        to->about.unit = ""; /* one unit cannot be that of each member */
        for (int i = 0; i < in->H5Tget_nmembers(type); i++) {
            add_member(to, name, type, (unsigned)i);
        }
    } else if (class != H5T_STRING) {
        warn("%s: \"%s\" is left out: it does not hold plain numbers", in->path, name);
    }
}

static opened_table open_hdf5(lines *file) {
    const char *path = lines_path(file);
    void *guard = library_guard(path, bytes_map(path).end);
    hdf5_reader from = {hdf5_open(path), .arrays = {.path = path}};
    if (from.in->external_link) {
        warn("%s: \"%s\" links to another file, and is left out", path, from.in->external_link);
    }
    for (size_t i = 0; i < from.in->name_count; i++) {
        add_dataset(&from, from.in->names[i]);
    }
    release(guard);
    return arrays_open(&from.arrays);
}
#else
static opened_table open_hdf5(lines *file) {
    library_refuse(lines_path(file), "an HDF5", "libhdf5-dev");
}
#endif

const file_format hdf5_format = {"hdf5", detect_hdf5, open_hdf5};
