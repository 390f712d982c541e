/* The SQLite file that holds a machine's cuts. docs/reference/database.md gives the schema. */
#ifndef KERF_STORE_DATABASE_H
#define KERF_STORE_DATABASE_H

#include "store/cut.h"

/* One transaction. What is not committed when the scope ends is rolled back. */
typedef struct database database;

typedef enum { DATABASE_READ, DATABASE_CHANGE, DATABASE_CREATE } database_access;

/* Waits for another writer. Refuses a file of another program or of a newer schema. */
database *database_begin(const char *path, database_access access);

/* Writes out the changes so far, so that a full disk shows before the commit. */
void database_flush(database *to);
void database_commit(database *to);

/* In the order in which they were learnt. */
stored_cuts database_cuts(database *from, cut_pair of);

/* Fails, with the pairs that it does know. */
_Noreturn void database_fail_unknown(database *from, cut_pair wanted);

/* Those of `cuts` that the pair lacks. A stored cut answers for one of them only, so that true
 * repeats all count. */
stored_cuts database_unknown_among(database *in, cut_pair of, stored_cuts cuts);

void database_add(database *to, cut_pair of, stored_cuts cuts);

/* Removes the pair's cuts whose ids are from `first` to `last`, and returns their number. */
size_t database_remove(database *from, cut_pair of, int64_t first, int64_t last);

#endif
