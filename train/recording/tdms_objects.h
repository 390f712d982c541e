/* The metadata of a TDMS file: its objects, their properties, and the layout of their data. */
#ifndef KERF_RECORDING_TDMS_OBJECTS_H
#define KERF_RECORDING_TDMS_OBJECTS_H

#include "base/indices.h"
#include "recording/bytes.h"

enum { TDMS_STRING = 0x20, TDMS_TIMESTAMP = 0x44, MOST_DAQMX_BUFFERS = 64 };

typedef struct {
    const char *name;
    const char *text; /* NULL for a number */
    double number;
} tdms_property;

/* An object's share of each chunk. */
typedef struct {
    uint64_t type;
    stored_type stored;
    uint64_t count;
    uint64_t size;     /* of all its values; in DAQmx data, of its whole buffer */
    uint64_t row_size; /* of one value; in DAQmx data, of a row of its buffer */
    bool is_daqmx;
    bool is_bit;
    uint64_t buffer;
    uint64_t offset; /* in a row of the buffer: in bits for a digital line, else in bytes */
} tdms_layout;

typedef struct {
    const char *path; /* /'group'/'channel' */
    tdms_property *properties;
    size_t property_count;
    tdms_layout layout;
    bool is_listed;
    bool has_data;
    double *values;
    size_t value_count;
} tdms_object;

/* Starts as {0}. */
typedef struct {
    tdms_object *items;
    size_t count;
    indices listed; /* in the order of their data */
    double epoch_s; /* the first timestamp's whole seconds, which the others count from */
} tdms_objects;

/* Applies a segment's metadata to what the earlier ones left. */
void tdms_read_objects(tdms_objects *to, cursor from, bool is_new_list);

/* A number, or a timestamp in seconds from the epoch; NAN for one that is not set. */
double tdms_take_value(tdms_objects *all, cursor *from, const tdms_layout *layout);

/* The object's own property, or NULL. */
const tdms_property *tdms_find(const tdms_object *of, const char *name);
double tdms_number(const tdms_object *of, const char *name, double otherwise);
const char *tdms_text(const tdms_object *of, const char *name);

/* Applies the scales that the properties of `by` state. Returns NULL, or the unknown kind. */
const char *tdms_scale(tdms_object *to, const tdms_object *by);

#endif
