#include "recording/comma_row.h"

#include "base/number.h"

#include <string.h>

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/* A zero, "nan", or a number such as 1e-005. */
static bool stands_alone(cell piece, double *value) {
    return number_parse(piece.text, piece.length, ',', value) &&
           (*value == 0 ? piece.length == 1 + (size_t)!is_digit(*piece.text)
                        : !is_digit(piece.text[piece.length - 1]) ||
                              memchr(piece.text, 'e', piece.length) ||
                              memchr(piece.text, 'E', piece.length));
}

/* No whole part starts like 007, and no fraction has a sign. */
static bool joins_next(const cell *piece, double *value) {
    const size_t sign = piece->length && !is_digit(*piece->text);
    return piece->length > sign && (piece->text[sign] != '0' || piece->length == sign + 1) &&
           piece[1].length && is_digit(*piece[1].text) &&
           number_parse(piece->text, (size_t)(piece[1].text - piece->text) + piece[1].length, ',',
                        value);
}

unsigned comma_row_read(const cell *pieces, size_t piece_count, double *values, size_t count) {
    if (count > MOST_COMMA_VALUES || piece_count < count || piece_count > 2 * count) {
        return 0;
    }
    /* ways[v][z]: the readings of all from value v on, when z values before it stood alone. */
    unsigned char ways[MOST_COMMA_VALUES + 1][MOST_COMMA_VALUES + 2];
    const size_t lone_count = 2 * count - piece_count;
    memset(ways, 0, (count + 1) * sizeof ways[0]);
    ways[count][lone_count] = 1;
    for (size_t v = count; v-- > 0;) {
        for (size_t z = 0; z <= MIN(v, lone_count); z++) {
            double value = 0;
            const unsigned joined = ways[v + 1][z] && joins_next(&pieces[2 * v - z], &value);
            const unsigned alone = ways[v + 1][z + 1] && stands_alone(pieces[2 * v - z], &value);
            ways[v][z] =
                (unsigned char)MIN(2, joined * ways[v + 1][z] + alone * ways[v + 1][z + 1]);
        }
    }
    for (size_t v = 0, z = 0; ways[0][0] == 1 && v < count; v++) {
        const cell *piece = &pieces[2 * v - z];
        if (!ways[v + 1][z] || !joins_next(piece, &values[v])) {
            z += stands_alone(*piece, &values[v]);
        }
    }
    return ways[0][0];
}
