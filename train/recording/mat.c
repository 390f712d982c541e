/* MATLAB's level 5 and 7.3 files, through matio. */
#include "base/encoding.h"
#include "base/file.h"
#include "recording/arrays.h"
#include "recording/hdf5_file.h"
#include "recording/mat_check.h"

static bool is_version_7_3(lines *file) {
    return lines_start_with(file, "MATLAB 7.3 MAT-file");
}

static bool detect_mat(lines *file) {
    return lines_start_with(file, "MATLAB 5.0 MAT-file") || is_version_7_3(file);
}

#ifdef KERF_MATIO_SONAME
#include <matio.h>
#include <stdio.h>
#include <string.h>

// clang-format off
#define MATIO_SYMBOLS(X) \
    X(Mat_LogInitFunc) \
    X(Mat_Open) \
    X(Mat_Close) \
    X(Mat_VarReadNext) \
    X(Mat_VarFree) \
    X(Mat_VarGetNumberOfFields) \
    X(Mat_VarGetStructFieldnames) \
    X(Mat_VarGetStructFieldByIndex)
// clang-format on

enum { COMPLAINT_SIZE = 200 };

typedef struct {
    MATIO_SYMBOLS(LIBRARY_MEMBER)
    mat_t *file;
    matvar_t *variable;
    array_list arrays;
    name_list unread; /* of a 7.3 file's signals, those that matio has not yet given */
} mat_reader;

static _Thread_local char complaint[COMPLAINT_SIZE];

/* NOLINTNEXTLINE(readability-non-const-parameter): the type is matio's */
static void note_complaint(int level, char *message) {
    if (level <= (MATIO_LOG_LEVEL_CRITICAL) && !*complaint) {
        snprintf(complaint, sizeof complaint, "%.*s", (int)strcspn(message, "\n"), message);
    }
}

static void close_mat(void *handle) {
    mat_reader *from = handle;
    from->Mat_VarFree(from->variable);
    if (from->file) {
        from->Mat_Close(from->file);
    }
}

static size_t item_count(const matvar_t *of) {
    size_t count = of->data ? 1 : 0;
    for (int i = 0; i < of->rank; i++) {
        count *= of->dims[i];
    }
    return count;
}

/* In a 7.3 file, matio gives an object the class of an empty array too. */
static bool is_empty(const matvar_t *of) {
    return of->class_type == MAT_C_EMPTY &&
           (of->rank == 0 || of->dims[0] == 0 || (of->rank > 1 && of->dims[1] == 0));
}

static void note_as_read(mat_reader *from, const matvar_t *variable) {
    for (size_t i = 0; variable->name && i < from->unread.count; i++) {
        const char **name = &from->unread.items[i];
        if (*name && strcmp(name_last_part(*name), variable->name) == 0) {
            *name = NULL;
            return;
        }
    }
}

/* matio passes over what lacks MATLAB's attributes. The items of cells have no names of their own,
 * and lie under #refs#. */
static void warn_of_unread(const mat_reader *from) {
    for (size_t i = 0; i < from->unread.count; i++) {
        const char *name = from->unread.items[i];
        if (name && *name != '#') {
            warn("%s: \"%s\" is left out: it is not stored as MATLAB does it; `--format hdf5` "
                 "reads it",
                 from->arrays.path, name);
        }
    }
}

static void add_numbers(mat_reader *from, const matvar_t *variable, column named) {
    static const stored_type types[] = {
        [MAT_C_DOUBLE] = {STORED_FLOAT, 8}, [MAT_C_SINGLE] = {STORED_FLOAT, 4},
        [MAT_C_INT8] = {STORED_SIGNED, 1},  [MAT_C_UINT8] = {STORED_UNSIGNED, 1},
        [MAT_C_INT16] = {STORED_SIGNED, 2}, [MAT_C_UINT16] = {STORED_UNSIGNED, 2},
        [MAT_C_INT32] = {STORED_SIGNED, 4}, [MAT_C_UINT32] = {STORED_UNSIGNED, 4},
        [MAT_C_INT64] = {STORED_SIGNED, 8}, [MAT_C_UINT64] = {STORED_UNSIGNED, 8}};
    uint64_t *sizes = NEW(uint64_t, (size_t)variable->rank);
    for (int i = 0; i < variable->rank; i++) {
        sizes[i] = variable->dims[i];
    }
    named_array array = {named, .is_by_columns = true};
    if (!arrays_shape(&from->arrays, &array, sizes, (size_t)variable->rank)) {
        return;
    }
    if (!variable->data) {
        fail("%s: the values of \"%s\" cannot be read", from->arrays.path, named.name);
    }
    arrays_count(&from->arrays, named.name, array.rows, array.columns);
    double *values = NEW(double, array.rows *array.columns);
    cursor data = {from->arrays.path, variable->data, 0, variable->nbytes,
                   __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__};
    for (size_t i = 0; i < array.rows * array.columns; i++) {
        values[i] = bytes_number(&data, types[variable->class_type]);
    }
    array.values = values;
    arrays_add(&from->arrays, array);
}

/* The field of either name in one element of a struct, or NULL. */
static matvar_t *field_named(mat_reader *from, matvar_t *of, size_t item, const char *name,
                             const char *other_name) {
    char *const *names = from->Mat_VarGetStructFieldnames(of);
    for (size_t f = 0; f < from->Mat_VarGetNumberOfFields(of); f++) {
        if (text_matches(names[f], name) || text_matches(names[f], other_name)) {
            return from->Mat_VarGetStructFieldByIndex(of, f, item);
        }
    }
    return NULL;
}

static const char *text_of(const matvar_t *variable) {
    if (!variable || variable->class_type != MAT_C_CHAR || !variable->data) {
        return "";
    }
    buffer text = {0};
    buffer_append(&text, variable->data, variable->data_size == 1 ? variable->nbytes : 0);
    if (variable->data_size == 2) {
        encoding_append_utf16(&text, variable->data, variable->nbytes, ENCODING_UTF16_LITTLE);
    }
    return text.bytes;
}

static void add_variable(mat_reader *from, matvar_t *variable, column named);

static const char *item_name(const matvar_t *of, const char *name, size_t item) {
    return item_count(of) > 1 ? text_format("%s_%zu", name, item + 1) : name;
}

/* Simulink and dSPACE keep a signal's values in a struct, beside its label and unit. */
static void add_struct_item(mat_reader *from, matvar_t *of, size_t item, const char *name) {
    const matvar_t *values = field_named(from, of, item, "values", "data");
    const char *label = text_of(field_named(from, of, item, "label", "name"));
    const char *unit = text_of(field_named(from, of, item, "unit", "units"));
    const char *own = item_name(of, name, item);
    char *const *names = from->Mat_VarGetStructFieldnames(of);
    for (size_t f = 0; f < from->Mat_VarGetNumberOfFields(of); f++) {
        matvar_t *field = from->Mat_VarGetStructFieldByIndex(of, f, item);
        const char *last = field == values && *label ? label : names[f];
        add_variable(from, field,
                     (column){text_format("%s.%s", own, last), field == values ? unit : ""});
    }
}

static void add_variable(mat_reader *from, matvar_t *variable, column named) {
    if (!variable || variable->class_type == MAT_C_CHAR || is_empty(variable)) {
        return;
    }
    note_as_read(from, variable);
    if (variable->class_type == MAT_C_STRUCT) {
        for (size_t i = 0; from->Mat_VarGetNumberOfFields(variable) && i < item_count(variable);
             i++) {
            add_struct_item(from, variable, i, named.name);
        }
    } else if (variable->class_type == MAT_C_CELL) {
        for (size_t i = 0; i < MIN(item_count(variable), variable->nbytes / sizeof(void *)); i++) {
            add_variable(from, ((matvar_t **)variable->data)[i],
                         (column){item_name(variable, named.name, i), named.unit});
        }
    } else if (variable->class_type >= MAT_C_DOUBLE && variable->class_type <= MAT_C_UINT64 &&
               !variable->isComplex) {
        add_numbers(from, variable, named);
    } else {
        warn("%s: \"%s\" is left out: it is complex, sparse, or an object such as a table or a "
             "timeseries; save its numbers as plain arrays",
             from->arrays.path, named.name);
    }
}

static void read_variables(mat_reader *from) {
    const char *path = from->arrays.path;
    void *ticket = on_release(close_mat, from);
    *complaint = '\0';
    from->Mat_LogInitFunc("kerf", note_complaint);
    file_protect(path);
    from->file = from->Mat_Open(path, MAT_ACC_RDONLY);
    size_t count = 0;
    for (; from->file && (from->variable = from->Mat_VarReadNext(from->file)) && !*complaint;
         count++) {
        const char *name = from->variable->name;
        if (name && *name) { /* the nameless one holds the insides of objects */
            add_variable(from, from->variable, (column){text_copy(name, strlen(name)), ""});
        } else if (from->variable->class_type == MAT_C_OPAQUE) {
            add_variable(from, from->variable,
                         (column){text_format("variable %zu", count + 1), ""});
        }
        from->Mat_VarFree(from->variable);
    }
    if (!from->file || *complaint) {
        fail("%s: variable %zu is damaged: %s", path, count + 1,
             *complaint ? complaint : "the header is not MATLAB's");
    }
    release(ticket);
}

static opened_table open_mat(lines *file) {
    const char *path = lines_path(file);
    const cursor whole = bytes_map(path);
    void *library = library_load(path, KERF_MATIO_SONAME, "libmatio-dev");
    mat_reader *from = NEW(mat_reader, 1);
    *from = (mat_reader){MATIO_SYMBOLS(LIBRARY_VALUE).arrays = {.path = path}};
    if (!is_version_7_3(file)) {
        mat_check(whole);
    }
    void *guard = library_guard(path, whole.end);
    if (is_version_7_3(file)) {
        from->unread = hdf5_check(path);
    }
    read_variables(from);
    release(guard);
    warn_of_unread(from);
    return arrays_open(&from->arrays);
}
#else
static opened_table open_mat(lines *file) {
    library_refuse(lines_path(file), "a MATLAB", "libmatio-dev");
}
#endif

const file_format mat_format = {"matlab", detect_mat, open_mat};
