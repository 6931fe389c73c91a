/* The actions of `cyber18 disk`. Each takes the arguments that follow its name. */
#ifndef TOOLS_CYBER18_DISK_ACTIONS_H
#define TOOLS_CYBER18_DISK_ACTIONS_H

#include "tools/cyber18/subcommand.h"

#include <stddef.h>

enum exit_status disk_create(struct arguments *arguments, struct error *error);
enum exit_status disk_install(struct arguments *arguments, struct error *error);
enum exit_status disk_upgrade(struct arguments *arguments, struct error *error);

enum exit_status disk_put(struct arguments *arguments, struct error *error);
enum exit_status disk_get(struct arguments *arguments, struct error *error);

/* Takes an operand into the first of the places that is still NULL, or refuses the argument. */
void take_next_operand(struct arguments *arguments, const char **operands, size_t count);

/* Whether the call stands: it is refused, saying what it `needs`, if this operand is missing. */
bool require_operand(struct arguments *arguments, const char *operand, const char *needs);

/* The only argument. NULL if the call is refused. */
const char *take_lone_platter(struct arguments *arguments);

#endif
