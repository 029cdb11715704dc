#ifndef EXERCISE_H
#define EXERCISE_H

#define COLUMNS 5

int island_perimeter(int grid[][COLUMNS], int rows);

#endif
