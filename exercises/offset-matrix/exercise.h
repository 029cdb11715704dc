#ifndef EXERCISE_H
#define EXERCISE_H

struct matrix {
    int first_row;
    int last_row;
    int first_column;
    int last_column;
    int *cells;
};

int matrix_init(struct matrix *matrix, int first_row, int last_row, int first_column,
                int last_column);
int *matrix_at(const struct matrix *matrix, int row, int column);
void matrix_free(struct matrix *matrix);

#endif
