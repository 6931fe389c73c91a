/*
 * Another vendor's sort job, as a list of steps. Translating opens no file: the steps name their
 * files as the job did, and run.h finds them.
 */
#ifndef TOOLS_DIALECTS_TRANSLATION_H
#define TOOLS_DIALECTS_TRANSLATION_H

#include "common/buffer.h"
#include "tools/sortjob/job.h"

enum {
    JOB_MOST_BYTES = 100 * 1000 * 1000,
    JOB_MOST_INPUTS = 100, /* of one step */
    JOB_FILE_ALIASES = 2,
};

struct place {
    uint32_t line;
    uint32_t column;
};

enum job_file_kind {
    JOB_FILE_ON_HOST,
    JOB_FILE_INLINE,
    JOB_FILE_PRINTER,
    JOB_FILE_DISCARDED,
};

struct job_file {
    enum job_file_kind kind;
    const char *name;
    const char *aliases[JOB_FILE_ALIASES]; /* units and the like, which --file may name instead */
    const char *default_type;              /* NAME:TYPE or NAME.TYPE will do for an input */
    struct place place;
    size_t record_length; /* in characters; 0 where the job does not say */
    bool presorted;
    struct buffer lines; /* of an inline file */
};

/* What the job says about its records. Whether a file is text or binary shows when it is read. */
struct record_layout {
    bool binary_only;     /* the keys make no sense in text */
    bool six_bit;         /* binary records are packed display code */
    bool length_prefixed; /* binary records start with four bytes that give their length */
    bool counts_line_end; /* the record length includes CR and LF */
    size_t kept_length;   /* longer records are cut to this */
    size_t tag_bytes;     /* of an output record that is to be filled to a whole word */
    const char *misfit;   /* the vendor's words for a file that does not fit the record length */
    const char *how_to_give_length;
};

struct step_figures {
    struct sort_statistics statistics;
    size_t longest_record;
};

enum step_kind {
    STEP_PRINT,
    STEP_SORT,
};

struct job_step {
    enum step_kind kind;
    struct place place;
    uint32_t job_number; /* a failed step ends the rest of its job */
    bool may_fail;
    struct job_file output;

    struct buffer text; /* to print */

    struct job_file *inputs;
    size_t input_count;
    struct record_layout layout;
    bool spares_inputs; /* the vendor's output never took an input's place, and this one is less */

    /* These lack only their files and record length. */
    struct sort_job text_sort;
    struct sort_job binary_sort;

    /* A collating sequence that the keys point to, and that is still to be read from a file. */
    struct sort_sequence *sequence;
    struct job_file sequence_file;
    bool (*read_sequence)(const char *name, const struct buffer *contents,
                          struct sort_sequence *sequence, struct error *error);

    /* Adds what the vendor's sort printed at its end. */
    void (*report)(const struct job_step *step, const struct step_figures *figures,
                   struct buffer *listing);
};

struct translation {
    const char *job_name;
    struct job_step **steps;
    size_t step_count;
    size_t step_capacity;
    struct buffer notes; /* whole lines */

    void **blocks; /* everything that the steps point to */
    size_t block_count;
    size_t block_capacity;
};

struct scanner;

struct dialect {
    const char *name;
    bool (*translate)(struct scanner *scanner);
};

/* The last has no name. */
extern const struct dialect dialects[];

const struct dialect *dialect_named(const char *name);

/*
 * A mistake in the job is EXIT_JOB_FAILED, and text that cannot be read is EXIT_WRONG_CALL.
 * The translation borrows the name, and must be freed in every case.
 */
enum exit_status translate_job(const struct dialect *dialect, const char *job_name,
                               const struct buffer *contents, struct translation *translation,
                               struct error *error);
void translation_free(struct translation *translation);

/* Zeroed memory that lasts as long as the translation. */
void *translation_allocate(struct translation *translation, size_t count, size_t size);

/* The first character of that rank, which must be in use. A capital precedes its small letter. */
uint8_t character_ranked(const struct sort_sequence *sequence, unsigned rank);

/* Puts the job's name and a place in it before the error's text. Returns false. */
bool error_at_place(struct error *error, const char *job_name, struct place place);

#endif
