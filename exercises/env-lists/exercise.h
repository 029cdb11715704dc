#ifndef EXERCISE_H
#define EXERCISE_H

int find_entry(char ***list, const char *entry);
const char *find_value(char ***list, const char *name);

#endif
