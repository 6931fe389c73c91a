/* Random C programs as trees, which are printed for the compiler and evaluated on the host. */
#ifndef TESTS_TOOLS_CC_RANDOM_PROGRAM_H
#define TESTS_TOOLS_CC_RANDOM_PROGRAM_H

#include "common/buffer.h"
#include "common/random.h"

enum {
    ELEMENTS = 8,
    RECORDS = 4,
    LOOP_TURNS = 4,
    MOST_FUNCTIONS = 6,
    MOST_VARIABLES = 160,
    MOST_CHILDREN = 8,
    MOST_TREES = 1 << 14,
};

enum number_type {
    AN_INT,
    AN_UNSIGNED,
    A_LONG,
    AN_UNSIGNED_LONG,
    NUMBER_TYPES,
};

enum variable_kind {
    A_NUMBER,
    A_COUNTER,        /* of a loop, which alone sets it */
    AN_ARRAY_POINTER, /* into the first half of the array of its type; the value is the index */
    A_RECORD_POINTER,
};

struct variable {
    enum variable_kind kind;
    enum number_type type;
    int owner; /* a function's number, or -1 */
    int64_t initial;
};

enum tree_kind {
    TREE_NUMBER,
    TREE_VARIABLE,
    TREE_ELEMENT,        /* array[child & 7] */
    TREE_POINTED,        /* pointer[child & 3] */
    TREE_MEMBER,         /* records[child & 3].member */
    TREE_POINTED_MEMBER, /* pointer->member */
    TREE_BINARY,
    TREE_COMPARISON,
    TREE_LOGICAL,
    TREE_CHOICE,
    TREE_CAST,
    TREE_CALL,
    TREE_BLOCK,
    TREE_ASSIGN,
    TREE_UPDATE, /* a compound assignment; its child is the TREE_BINARY */
    TREE_STEP, /* gives the first child the old value of the second, which goes up or down by one */
    TREE_POINT,
    TREE_IF,
    TREE_LOOP,
    TREE_SWITCH,
    TREE_BREAK,
    TREE_CONTINUE,
    TREE_RETURN,
};

struct tree {
    enum tree_kind kind;
    enum number_type type;
    const char *spelling;
    int index; /* of a variable or a function */
    int64_t number;
    int64_t step;
    size_t count;
    struct tree *children[MOST_CHILDREN];
    bool has_run;
    bool is_tamed; /* it had no defined result, and has become an unsigned sum */
};

struct routine {
    enum number_type type;
    bool is_pure;
    int first_variable;
    int parameter_count;
    int variable_count;
    struct tree *body;
};

/* The values of everything in a program. */
struct memory {
    int64_t variables[MOST_VARIABLES];
    int64_t arrays[NUMBER_TYPES][ELEMENTS];
    int64_t records[RECORDS][NUMBER_TYPES];
};

struct random_program {
    struct random random;
    struct variable variables[MOST_VARIABLES];
    int variable_count;
    struct routine routines[MOST_FUNCTIONS]; /* the last is called by main */
    int routine_count;
    struct memory initial;
    struct tree trees[MOST_TREES];
    size_t tree_count;
};

void generate_program(struct random_program *program, uint64_t seed);

/* Tames whatever is undefined in the program, so it comes before print_program. */
struct memory evaluate_program(struct random_program *program);
int64_t wrapped_to(enum number_type type, int64_t value);

void print_program(const struct random_program *program, struct buffer *text);

#endif
