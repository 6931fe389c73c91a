/* Each reads a whole job from the scanner and adds its steps, or stops at the first mistake. */
#ifndef TOOLS_DIALECTS_TRANSLATORS_H
#define TOOLS_DIALECTS_TRANSLATORS_H

#include "tools/dialects/scanner.h"

bool translate_hp3000(struct scanner *scanner);
bool translate_nos(struct scanner *scanner);
bool translate_msd_sort(struct scanner *scanner);
bool translate_univac(struct scanner *scanner);

#endif
