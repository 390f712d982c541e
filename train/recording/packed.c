/* Workbooks and archives: recognised only so that the message can say what to do. */
#include "recording/format.h"

static const char *advice_for(lines *file) {
    static const struct {
        const char *signature;
        const char *advice;
    } kinds[] = {
        {"PK\x03\x04", "is a workbook or a ZIP archive; save the sheet as CSV, or unpack it"},
        {"\xD0\xCF\x11\xE0", "is an Excel workbook; save the sheet as CSV"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (lines_start_with(file, kinds[i].signature)) {
            return kinds[i].advice;
        }
    }
    return NULL;
}

static bool detect_packed(lines *file) {
    return advice_for(file) != NULL;
}

static opened_table refuse_packed(lines *file) {
    fail("%s: %s", lines_path(file), advice_for(file));
}

const file_format packed_format = {"packed", detect_packed, refuse_packed};
