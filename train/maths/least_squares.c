#include "maths/least_squares.h"

#include <cblas.h>
#include <lapacke.h>

enum { BLOCK_ROWS = 256 };

struct least_squares {
    size_t width;     /* the unknowns and the right side */
    double *products; /* the upper triangle */
    double *block;
    size_t block_rows;
};

/* The trainer spreads its own work over the cores, in parts that do not depend on their number.
 * OpenBLAS's threads would compete with those, and make a seed's net vary. */
__attribute__((constructor)) static void keep_blas_to_one_thread(void) {
    openblas_set_num_threads(1);
}

least_squares *least_squares_new(size_t unknown_count) {
    least_squares *created = NEW(least_squares, 1);
    created->width = unknown_count + 1;
    created->products = NEW(double, created->width * created->width);
    created->block = NEW(double, created->width *BLOCK_ROWS);
    return created;
}

static void absorb_block(least_squares *self) {
    const int width = (int)self->width;
    cblas_dsyrk(CblasRowMajor, CblasUpper, CblasTrans, width, (int)self->block_rows, 1, self->block,
                width, 1, self->products, width);
    self->block_rows = 0;
}

double *least_squares_row(least_squares *to) {
    if (to->block_rows == BLOCK_ROWS) {
        absorb_block(to);
    }
    return &to->block[to->width * to->block_rows++];
}

bool solve_positive_definite(double *a, double *b, size_t count) {
    /* An upper triangle by rows is a lower one by columns, which LAPACK takes without a copy. */
    const int n = (int)count;
    return LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'L', n, 1, a, n, b, n) == 0;
}

double *least_squares_solve(least_squares *from, double ridge) {
    absorb_block(from);
    const size_t count = from->width - 1;
    double *solution = NEW(double, count);
    double *normal = NEW(double, count *count);
    for (size_t i = 0; i < count; i++) {
        const double *products = &from->products[i * from->width];
        for (size_t j = i; j < count; j++) {
            normal[i * count + j] = products[j];
        }
        normal[i * count + i] = products[i] > 0 ? products[i] * (1 + ridge) : 1;
        solution[i] = products[count];
    }
    if (!solve_positive_definite(normal, solution, count)) {
        fail("the least-squares system is singular: some inputs are copies or sums of others");
    }
    release(normal);
    return solution;
}
