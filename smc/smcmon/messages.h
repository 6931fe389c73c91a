/* The listing. Texts are PACKED. */
#ifndef SMC_SMCMON_MESSAGES_H
#define SMC_SMCMON_MESSAGES_H

#include "smc/tables.h"

#include <cdc1700.h>
#include <stdbool.h>
#include <stdint.h>

/* The values of ABNORMAL ERROR. The first three do not end the run. */
enum abnormal {
    ABNORMAL_RELFIL = 1,
    ABNORMAL_RTVSEQ = 2,
    ABNORMAL_STOSEQ = 3,
    ABNORMAL_WORK_UNIT = 4,
    ABNORMAL_DEFFIL = 5,
    ABNORMAL_BINDEC = 6,
    ABNORMAL_SMCEDT_SIZE = 7,
    ABNORMAL_SMCSRT_SIZE = 8,
    ABNORMAL_SMCIMG_CALL = 9,
    ABNORMAL_SMCIMG_SIZE = 10,
    ABNORMAL_SMCFMG_CALL = 11,
    ABNORMAL_SMCFMG_SIZE = 12,
};

/* While this is set, what is listed leads up to a reply at the console, and is shown there too. */
extern bool asking_console;

/* A line of up to 80 characters may be built from parts. */
void add_character(int16_t character);
void add_text(const uint16_t *text);
void add_decimal(int32_t number); /* four digits, or eight from 10,000 up */
void end_line(void);

/* Lists a line that is already whole, on the list unit alone. */
void list_words(const uint16_t *words, uint16_t count);

/* Each of these adds to the line and ends it. In typout's text, \n starts another. */
void typout(const uint16_t *text);
void tpdec(const uint16_t *prefix, int32_t number);
void btdec(const uint16_t *prefix, int32_t number); /* always eight digits */
void tphex(const uint16_t *prefix, uint16_t word);

void hexdmp(const uint16_t *words, uint16_t count);

/* LUN and FILNUM. */
void lufno(const struct file_table *file);

/* RECORDS IN and RECORDS OUT. */
void list_record_counts(void);

void wierd(enum abnormal error);
_Noreturn void bomb(const uint16_t *message);
_Noreturn void too_little_core(void);

#endif
