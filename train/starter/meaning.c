#include "starter/meaning.h"

#include "base/text.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

enum { ACTUAL_MERIT = 10, NAMED_MERIT = 2, MOST_AXIS_NUMBER = 31 };

/* Each list is shell patterns between spaces, in lower case. */
typedef struct {
    const char *words;
    const char *units;
    role role;
    bool is_position;
    int merit;
} quantity;

static const quantity quantities[] = {
    {"f force forces kraft *kraft fc ff fp", "n kn dan newton newtons lbf kgf", ROLE_FORCE, false,
     1},
    {"i iq isq iqs i[uvwabc] cur curr current strom* *strom", "a ma amp amps ampere arms",
     ROLE_CURRENT, false, 6},
    {"theta angle *winkel", "", ROLE_ANGLE, false, 1},
    {"torque torq trq tq tcmd moment momenten* drehmoment*", "", ROLE_CURRENT, false, 2},
    {"v vel velo velocity speed spd vcmd feed feedrate geschw* drehzahl* vorschub*",
     "m/s mm/s m/min mm/min in/min inch/min ipm", ROLE_MOTION, false, 6},
    {"s pos posf position poscmd lage* weg", "mm m um µm in inch", ROLE_MOTION, true, 1},
};

static const char commanded_words[] =
    "cmd ?cmd poscmd command* soll* *sollwert set setp* des desired demand nom noml nominal ref "
    "reference target";
static const char actual_words[] =
    "act actl actual ist *istwert fb feedback meas measured enc posf";
/* Signals that share a word or a unit with the ones wanted. */
static const char other_words[] =
    "ff? err error ferror diff dev deviation lag schlepp* lim limit int integral d id dc bus acc "
    "accel acceleration jerk friction spindle spindel* sp override offset gain modulo";
/* Only a phase current may have these. */
static const char phase_words[] = "i[uvwabc] u w phase";
static const char electrical_words[] = "e el elec* elek*";
static const char other_units[] = "hz khz s ms w kw */rev */u */tooth */s2 */s^2 */s²";
static const char zero_based_words[] = "joint pid motor stepgen";

/* An "s" is a position in "s ist", but a stator or a spindle in "I_s". */
#define LATER_S "_s"

typedef struct {
    const char **items;
    size_t count;
} word_list;

static char *lowered(const char *text, size_t length) {
    char *copy = text_copy(text, length);
    for (char *at = copy; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    return copy;
}

static bool is_listed(const char *list, const char *word) {
    char pattern[32];
    while (*list) {
        const size_t length = strcspn(list, " ");
        memcpy(pattern, list, length);
        pattern[length] = '\0';
        if (fnmatch(pattern, word, 0) == 0) {
            return true;
        }
        list += length + (list[length] == ' ');
    }
    return false;
}

static bool has_word(word_list words, const char *list) {
    for (size_t i = 0; i < words.count; i++) {
        if (is_listed(list, words.items[i])) {
            return true;
        }
    }
    return false;
}

static bool names_quantity(const char *word) {
    for (size_t i = 0; i < COUNT_OF(quantities); i++) {
        if (is_listed(quantities[i].words, word)) {
            return true;
        }
    }
    return false;
}

/* "fx" and "xpos" are two words each. */
static void add_word(word_list *to, const char *word) {
    if (to->count && strcmp(word, "s") == 0) {
        APPEND(to->items, to->count) = LATER_S;
        return;
    }
    const size_t last = strlen(word) - 1;
    size_t cut = 0;
    if (strchr(AXIS_LETTERS, word[last]) && names_quantity(text_copy(word, last))) {
        cut = last;
    } else if (strchr(AXIS_LETTERS, word[0]) && names_quantity(word + 1)) {
        cut = 1;
    }
    if (cut) {
        APPEND(to->items, to->count) = text_copy(word, cut);
    }
    APPEND(to->items, to->count) = word + cut;
}

static bool continues_word(const unsigned char *at) {
    const bool starts_capital = isupper(at[0]) && (islower(at[-1]) || islower(at[1]));
    return isalnum(at[0]) && !isdigit(at[0]) == !isdigit(at[-1]) && !starts_capital;
}

/* "ActCurr32 [u1; 2]" is act, curr, 32, u, 1 and 2. */
static word_list split_words(const char *name) {
    const unsigned char *letters = (const unsigned char *)name;
    word_list words = {0};
    for (size_t start = 0, end = 1; name[start]; start = end++) {
        if (isalnum(letters[start])) {
            while (continues_word(letters + end)) {
                end++;
            }
            add_word(&words, lowered(name + start, end - start));
        }
    }
    return words;
}

/* In a SINUMERIK address, "[u1; 2]", the u1 is the control unit, and no phase of a motor. */
static word_list name_words(const char *name) {
    const char *unit = strstr(name, "[u");
    const bool is_address = unit && isdigit((unsigned char)unit[2]);
    return split_words(is_address ? text_format("%.*s %s", (int)(unit - name), name, unit + 3)
                                  : name);
}

/* False for an axis past the third, which is most often rotary or a spindle. */
static bool find_axis(word_list words, meaning *found) {
    long number = -1;
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (!word[1] && strchr(AXIS_LETTERS, *word)) {
            found->axis = (size_t)(*word - 'x');
            return true;
        }
        number = isdigit((unsigned char)*word) ? strtol(word, NULL, 10) : number;
    }
    number -= number > 0 && !has_word(words, zero_based_words);
    found->is_numbered = number >= 0 && number < MOST_AXIS_NUMBER && found->role != ROLE_FORCE;
    found->axis = found->is_numbered ? (size_t)number : UNNAMED_AXIS;
    return !found->is_numbered || number < UNNAMED_AXIS;
}

/* The unit decides where it can: an F in mm/min is a feed. */
static const quantity *find_quantity(word_list words, const char *unit) {
    for (size_t i = 0; i < COUNT_OF(quantities); i++) {
        if (is_listed(quantities[i].units, unit)) {
            return &quantities[i];
        }
    }
    /* From the end, since what stands first is often a path. */
    for (size_t w = words.count; w-- > 0;) {
        if (strcmp(words.items[w], "v") == 0 && has_word(words, "i current phase")) {
            continue; /* the phase in "I_v", and no velocity */
        }
        for (size_t i = 0; i < COUNT_OF(quantities); i++) {
            if (is_listed(quantities[i].words, words.items[w])) {
                return &quantities[i];
            }
        }
    }
    return NULL;
}

/* A lone a, b or c is as often a unit or a rotary axis, so it needs "I" before it, or "phase". */
static role current_role(word_list words) {
    static const char *const phases[] = {"u iu ia", "v iv ib", "w iw ic"};
    for (size_t w = 0; w < words.count; w++) {
        const char *word = words.items[w];
        const bool is_marked =
            has_word(words, "phase") || (w > 0 && strcmp(words.items[w - 1], "i") == 0);
        for (int p = 0; p < (int)COUNT_OF(phases); p++) {
            if (is_listed(phases[p], word) || (is_marked && word[0] == 'a' + p && !word[1])) {
                return (role)(ROLE_PHASE_U + p);
            }
        }
    }
    return ROLE_CURRENT;
}

static bool is_other_signal(word_list words, const char *unit, role found) {
    const bool is_phase = found >= ROLE_PHASE_U && found <= ROLE_PHASE_W;
    if (has_word(words, other_words) || is_listed(other_units, unit)) {
        return true;
    }
    /* Phases and their angle must be raw samples, and surely an axis's. */
    if ((is_phase || found == ROLE_ANGLE) && has_word(words, "rms mean max " LATER_S)) {
        return true;
    }
    return !is_phase && has_word(words, phase_words);
}

meaning meaning_of(const column *heading) {
    const word_list words = name_words(heading->name);
    const char *unit = lowered(heading->unit, strlen(heading->unit));
    const bool is_coordinate = words.count == 1 && !*unit && has_word(words, "x y z");
    const quantity *kind = find_quantity(words, is_coordinate ? "mm" : unit);
    if (!kind) {
        return (meaning){0};
    }
    meaning found = {.role = kind->role == ROLE_CURRENT ? current_role(words) : kind->role,
                     .is_position = kind->is_position,
                     .is_commanded = has_word(words, commanded_words),
                     .is_electrical = has_word(words, electrical_words)};
    const bool is_named = has_word(words, kind->words);
    if (is_other_signal(words, unit, found.role) || !find_axis(words, &found) ||
        (found.is_position && !is_named && found.axis == UNNAMED_AXIS)) {
        return (meaning){0};
    }
    found.merit = kind->merit + ACTUAL_MERIT * !found.is_commanded + NAMED_MERIT * is_named +
                  has_word(words, actual_words);
    return found;
}
