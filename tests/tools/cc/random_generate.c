#include "tests/tools/cc/random_program.h"

#include "common/memory.h"

#include <string.h>

struct generator {
    struct random_program *program;
    int routine;
    int loop_depth;
    bool favours_words;
};

static int below(struct generator *generator, int bound)
{
    return (int)random_below(&generator->program->random, (uint32_t)bound);
}

static enum number_type any_type(struct generator *generator)
{
    return (enum number_type)below(
        generator, generator->favours_words && below(generator, 30) > 0 ? A_LONG : NUMBER_TYPES);
}

/* Mostly small, or near a place where the adder or a comparison could go wrong. */
static int64_t any_number(struct generator *generator, enum number_type type)
{
    static const int64_t edges[] = {0,      0,      0,      127,  256,     0x4000,
                                    0x7FFF, 0x8000, 0xFFFF, -127, -0x7FFF, 0x7FFFFFFF};
    const int kind = below(generator, 10);
    if (kind < 4) {
        return below(generator, 10);
    }
    const int64_t edge = edges[below(generator, COUNT_OF(edges))] + below(generator, 5) - 2;
    return wrapped_to(type, kind < 9 ? edge : random_next(&generator->program->random));
}

static struct tree *new_tree(struct generator *generator, enum tree_kind kind,
                             enum number_type type)
{
    struct tree *tree = &generator->program->trees[generator->program->tree_count++];
    *tree = (struct tree){.kind = kind, .type = type};
    return tree;
}

static bool is_crowded(const struct generator *generator)
{
    return generator->program->tree_count > MOST_TREES / 2;
}

static void add_child(struct tree *tree, struct tree *child)
{
    tree->children[tree->count++] = child;
}

static int add_variable(struct generator *generator, enum variable_kind kind)
{
    struct random_program *program = generator->program;
    const enum number_type type = any_type(generator);
    const int64_t initial =
        kind <= A_COUNTER ? any_number(generator, type) : below(generator, RECORDS);
    program->variables[program->variable_count] =
        (struct variable){kind, type, generator->routine, initial};
    program->initial.variables[program->variable_count] = initial;
    return program->variable_count++;
}

/* There is a global of each kind, and a local of each kind in each function. */
static int pick_variable(struct generator *generator, enum variable_kind kind, bool is_set)
{
    const struct random_program *program = generator->program;
    const bool must_be_local =
        (is_set && program->routines[generator->routine].is_pure) || below(generator, 2) == 0;
    for (;;) {
        const int index = below(generator, program->variable_count);
        const struct variable *variable = &program->variables[index];
        const bool suits =
            variable->kind == kind || (variable->kind == A_COUNTER && kind == A_NUMBER && !is_set);
        if (suits &&
            (variable->owner == generator->routine || (variable->owner < 0 && !must_be_local))) {
            return index;
        }
    }
}

static struct tree *expression(struct generator *generator, int depth);

static struct tree *place(struct generator *generator, int depth, bool is_set)
{
    const bool only_variables = is_set && generator->program->routines[generator->routine].is_pure;
    const enum tree_kind kind = only_variables || below(generator, 2) == 0
                                    ? TREE_VARIABLE
                                    : (enum tree_kind)(TREE_ELEMENT + below(generator, 4));
    struct tree *tree = new_tree(generator, kind, any_type(generator));
    if (kind == TREE_VARIABLE || kind == TREE_POINTED) {
        tree->index =
            pick_variable(generator, kind == TREE_VARIABLE ? A_NUMBER : AN_ARRAY_POINTER, is_set);
        tree->type = generator->program->variables[tree->index].type;
    } else if (kind == TREE_POINTED_MEMBER) {
        tree->index = pick_variable(generator, A_RECORD_POINTER, false);
    }
    if (kind != TREE_VARIABLE && kind != TREE_POINTED_MEMBER) {
        add_child(tree, expression(generator, depth - 2));
    }
    return tree;
}

static struct tree *binary(struct generator *generator, struct tree *left, int depth)
{
    static const char *const spellings[] = {"+", "+", "+", "-", "-", "*",  "/",
                                            "%", "&", "&", "|", "^", "<<", ">>"};
    struct tree *right = expression(generator, depth - 1);
    struct tree *tree = new_tree(generator, TREE_BINARY, left->type);
    tree->spelling = spellings[below(generator, COUNT_OF(spellings))];
    if (tree->spelling[1] == '\0' && right->type > left->type) {
        tree->type = right->type;
    }
    add_child(tree, left);
    add_child(tree, right);
    return tree;
}

static struct tree *call(struct generator *generator, int callee, int depth)
{
    const struct routine *routine = &generator->program->routines[callee];
    struct tree *tree = new_tree(generator, TREE_CALL, routine->type);
    tree->index = callee;
    tree->number = callee % 3 == 0 && below(generator, 2) == 0; /* through a pointer */
    for (int i = 0; i < routine->parameter_count; i++) {
        add_child(tree, expression(generator, depth - 1));
    }
    return tree;
}

static struct tree *with_operands(struct generator *generator, enum tree_kind kind, size_t count,
                                  int depth)
{
    struct tree *tree = new_tree(generator, kind, AN_INT);
    while (tree->count < count) {
        add_child(tree, expression(generator, depth - 1));
    }
    return tree;
}

static struct tree *condition(struct generator *generator, int depth)
{
    static const char *const comparisons[] = {"<", "<=", ">", ">=", "==", "!="};
    if (depth > 0 && below(generator, 4) == 0) {
        struct tree *tree = new_tree(generator, TREE_LOGICAL, AN_INT);
        tree->spelling = below(generator, 2) == 0 ? "&&" : "||";
        add_child(tree, condition(generator, depth - 1));
        add_child(tree, below(generator, 3) == 0 ? expression(generator, depth - 1)
                                                 : condition(generator, depth - 1));
        return tree;
    }
    struct tree *tree = with_operands(generator, TREE_COMPARISON, 2, depth);
    tree->spelling = comparisons[below(generator, COUNT_OF(comparisons))];
    return tree;
}

static struct tree *expression(struct generator *generator, int depth)
{
    const int kind = below(generator, depth <= 0 || is_crowded(generator) ? 6 : 18);
    const int callee = below(generator, MOST_FUNCTIONS);
    struct tree *tree = NULL;
    if (kind < 2) {
        tree = new_tree(generator, TREE_NUMBER, any_type(generator));
        tree->number = any_number(generator, tree->type);
    } else if (kind < 6) {
        tree = place(generator, depth, false);
    } else if (kind == 6) {
        tree = condition(generator, depth - 1);
    } else if (kind == 7) {
        tree = with_operands(generator, TREE_CHOICE, 2, depth);
        add_child(tree, condition(generator, depth - 1));
        tree->type = tree->children[tree->children[0]->type < tree->children[1]->type]->type;
    } else if (kind < 10) {
        tree = with_operands(generator, TREE_CAST, 1, depth);
        tree->type = any_type(generator);
    } else if (kind < 13 && callee < generator->routine &&
               generator->program->routines[callee].is_pure) {
        tree = call(generator, callee, depth);
    } else {
        tree = binary(generator, expression(generator, depth - 1), depth);
    }
    return tree;
}

static struct tree *statement(struct generator *generator, int depth);

static struct tree *block(struct generator *generator, int depth, int most)
{
    struct tree *tree = new_tree(generator, TREE_BLOCK, AN_INT);
    for (int left = 1 + below(generator, most); left > 0; left--) {
        add_child(tree, statement(generator, depth - 1));
    }
    return tree;
}

/* The counter goes from `number` by `step` for a few turns. */
static struct tree *loop(struct generator *generator, int depth)
{
    static const int64_t starts[2][4] = {{0, 0, -2, 32760}, {0, 0, 0x7FFE, 0xFFFD}};
    struct tree *tree = new_tree(generator, TREE_LOOP, AN_INT);
    tree->index = generator->program->routines[generator->routine].first_variable +
                  generator->program->routines[generator->routine].parameter_count +
                  generator->loop_depth;
    tree->type = generator->program->variables[tree->index].type;
    tree->number = starts[tree->type % 2][below(generator, 4)];
    tree->step = below(generator, 3) == 0 ? -1 : 1;
    generator->loop_depth++;
    add_child(tree, block(generator, depth, 3));
    generator->loop_depth--;
    return tree;
}

/* The cases are number, number + step, ...; the last child is the default. */
static struct tree *switch_statement(struct generator *generator, int depth)
{
    struct tree *tree = with_operands(generator, TREE_SWITCH, 1, 2);
    tree->number = below(generator, 4) - (tree->children[0]->type % 2 == 0);
    tree->step = 1 + below(generator, 2) * below(generator, 70);
    for (int left = below(generator, 2) == 0 ? MOST_CHILDREN - 1 : 3; left > 0; left--) {
        struct tree *arm = block(generator, depth - 1, 1);
        if (below(generator, 4) > 0) {
            add_child(arm, new_tree(generator, TREE_BREAK, AN_INT));
        }
        add_child(tree, arm);
    }
    return tree;
}

static struct tree *assignment(struct generator *generator)
{
    const int callee = below(generator, MOST_FUNCTIONS);
    const bool is_pure = generator->program->routines[generator->routine].is_pure;
    struct tree *tree = new_tree(generator, TREE_ASSIGN, AN_INT);
    if (callee < generator->routine && !is_pure) {
        struct tree *target = new_tree(generator, TREE_VARIABLE, AN_INT);
        target->index = pick_variable(generator, A_NUMBER, true);
        target->type = generator->program->variables[target->index].type;
        add_child(tree, target);
        add_child(tree, call(generator, callee, 2));
    } else if (below(generator, 5) == 0) {
        tree->kind = TREE_STEP;
        add_child(tree, place(generator, 2, true));
        add_child(tree, place(generator, 2, true));
        tree->type = tree->children[1]->type;
        tree->spelling = below(generator, 3) == 0 ? "--" : "++";
    } else if (below(generator, 3) == 0) {
        tree->kind = TREE_UPDATE;
        add_child(tree, binary(generator, place(generator, 2, true), 2));
    } else {
        add_child(tree, place(generator, 2, true));
        add_child(tree, expression(generator, 1 + below(generator, 3)));
    }
    return tree;
}

static struct tree *way_out(struct generator *generator)
{
    if (generator->loop_depth > 0 && below(generator, 4) > 0) {
        return new_tree(generator, below(generator, 2) == 0 ? TREE_BREAK : TREE_CONTINUE, AN_INT);
    }
    return with_operands(generator, TREE_RETURN, 1, 2);
}

static struct tree *statement(struct generator *generator, int depth)
{
    const int kind = below(generator, depth <= 0 || is_crowded(generator) ? 9 : 16);
    if (kind == 0) {
        struct tree *tree = with_operands(generator, TREE_POINT, 1, 1);
        tree->index = pick_variable(
            generator, below(generator, 2) == 0 ? AN_ARRAY_POINTER : A_RECORD_POINTER, true);
        return tree;
    }
    if (kind >= 9 && kind < 13) {
        struct tree *tree = new_tree(generator, TREE_IF, AN_INT);
        add_child(tree, condition(generator, 2));
        add_child(tree, kind == 9 && depth < 3 ? way_out(generator) : block(generator, depth, 2));
        if (kind > 10) {
            add_child(tree, block(generator, depth, 2));
        }
        return tree;
    }
    if (kind == 13) {
        return switch_statement(generator, depth);
    }
    return kind > 13 && generator->loop_depth < 2 ? loop(generator, depth) : assignment(generator);
}

static void add_variables(struct generator *generator, int numbers)
{
    for (int i = 0; i < numbers; i++) {
        add_variable(generator, A_NUMBER);
    }
    add_variable(generator, AN_ARRAY_POINTER);
    add_variable(generator, A_RECORD_POINTER);
}

static void add_routine(struct generator *generator, bool is_last)
{
    struct random_program *program = generator->program;
    struct routine *routine = &program->routines[generator->routine];
    *routine = (struct routine){any_type(generator), !is_last && below(generator, 2) == 0,
                                program->variable_count,
                                .parameter_count = is_last ? 0 : below(generator, 6)};
    for (int i = 0; i < routine->parameter_count; i++) {
        add_variable(generator, A_NUMBER);
    }
    add_variable(generator, A_COUNTER);
    add_variable(generator, A_COUNTER);
    add_variables(generator, 1 + below(generator, 4));
    routine->variable_count = program->variable_count - routine->first_variable;
    routine->body =
        block(generator, is_last ? 4 : below(generator, 4), is_last ? MOST_CHILDREN - 1 : 3);
    add_child(routine->body, with_operands(generator, TREE_RETURN, 1, 4));
}

void generate_program(struct random_program *program, uint64_t seed)
{
    program->random.state = seed;
    program->variable_count = 0;
    program->tree_count = 0;
    memset(&program->initial, 0, sizeof program->initial);
    struct generator generator = {
        .program = program, .routine = -1, .favours_words = seed % 4 != 0};
    add_variables(&generator, 6);
    for (int type = 0; type < NUMBER_TYPES; type++) {
        for (int i = 0; i < ELEMENTS; i++) {
            program->initial.arrays[type][i] = any_number(&generator, (enum number_type)type);
            program->initial.records[i % RECORDS][type] =
                any_number(&generator, (enum number_type)type);
        }
    }
    program->routine_count = 1 + below(&generator, MOST_FUNCTIONS);
    for (generator.routine = 0; generator.routine < program->routine_count; generator.routine++) {
        add_routine(&generator, generator.routine == program->routine_count - 1);
    }
}
