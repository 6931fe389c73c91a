/* What a random program means, by C's rules for a 16-bit int. It shares nothing with the compiler.
 */
#include "tests/tools/cc/random_program.h"

#include <string.h>

enum flow {
    GOES_ON,
    BREAKS,
    CONTINUES,
    RETURNS,
};

struct evaluator {
    struct random_program *program;
    struct memory memory;
    int64_t returned;
    bool has_tamed;
};

int64_t wrapped_to(enum number_type type, int64_t value)
{
    switch (type) {
    case AN_INT:
        return (value & 0xFFFF) == 0x8000 ? INT16_MAX : ((value + 0x8000) & 0xFFFF) - 0x8000;
    case AN_UNSIGNED:
        return value & 0xFFFF;
    case A_LONG:
        return ((value + 0x80000000) & 0xFFFFFFFF) - 0x80000000;
    default:
        return value & 0xFFFFFFFF;
    }
}

static int64_t value_of(struct evaluator *evaluator, struct tree *tree);
static enum flow obey(struct evaluator *evaluator, struct tree *tree);

static int64_t *place_of(struct evaluator *evaluator, struct tree *tree)
{
    struct memory *memory = &evaluator->memory;
    const int64_t index = tree->count > 0 ? value_of(evaluator, tree->children[0]) : 0;
    const int64_t pointer = memory->variables[tree->index];
    switch (tree->kind) {
    case TREE_ELEMENT:
        return &memory->arrays[tree->type][index & 7];
    case TREE_POINTED:
        return &memory->arrays[tree->type][pointer + (index & 3)];
    case TREE_MEMBER:
        return &memory->records[index & 3][tree->type];
    case TREE_POINTED_MEMBER:
        return &memory->records[pointer][tree->type];
    default:
        return &memory->variables[tree->index];
    }
}

/* Returns false where C leaves the result open. */
static bool calculate(const struct tree *tree, int64_t left, int64_t right, int64_t *result)
{
    const char sign = tree->spelling[0];
    const int count = (int)(right & (tree->type < A_LONG ? 15 : 31));
    const bool is_signed = tree->type == AN_INT || tree->type == A_LONG;
    if ((strchr("/%", sign) != NULL && (right == 0 || (left == INT32_MIN && right == -1))) ||
        (strchr("&|^<>", sign) != NULL && (tree->type == AN_INT || sign == '<') &&
         (left < 0 || right < 0))) {
        return false;
    }
    switch (sign) {
    case '+':
        *result = left + right;
        break;
    case '-':
        *result = left - right;
        break;
    case '*':
        *result =
            is_signed ? left * right : (int64_t)((uint64_t)left * (uint64_t)right & UINT32_MAX);
        break;
    case '/':
        *result = left / right;
        break;
    case '%':
        *result = left % right;
        break;
    case '<':
        *result = left << count;
        break;
    case '>':
        *result = left >> count;
        break;
    default:
        *result = sign == '&' ? left & right : sign == '|' ? left | right : left ^ right;
    }
    return !is_signed || wrapped_to(tree->type, *result) == *result;
}

static int64_t value_of_binary(struct evaluator *evaluator, struct tree *tree)
{
    const int64_t left = value_of(evaluator, tree->children[0]);
    const int64_t right = value_of(evaluator, tree->children[1]);
    const bool is_shift = tree->spelling[1] != '\0';
    int64_t result = 0;
    tree->has_run = true;
    if (!tree->is_tamed &&
        !calculate(tree, wrapped_to(tree->type, left),
                   is_shift ? right & 31 : wrapped_to(tree->type, right), &result)) {
        tree->is_tamed = evaluator->has_tamed = true;
    }
    return wrapped_to(tree->type, tree->is_tamed ? left + right : result);
}

static bool compare(struct evaluator *evaluator, struct tree *tree)
{
    struct tree *const *sides = tree->children;
    const enum number_type type = sides[sides[0]->type < sides[1]->type]->type;
    const int64_t left = wrapped_to(type, value_of(evaluator, sides[0]));
    const int64_t right = wrapped_to(type, value_of(evaluator, sides[1]));
    if (tree->spelling[0] == '!') {
        return left != right;
    }
    return strchr(tree->spelling, left < right ? '<' : left > right ? '>' : '=') != NULL;
}

static int64_t value_of_call(struct evaluator *evaluator, int callee, struct tree *const *arguments)
{
    const struct routine *routine = &evaluator->program->routines[callee];
    int64_t values[MOST_CHILDREN];
    for (int i = 0; i < routine->parameter_count; i++) {
        values[i] = value_of(evaluator, arguments[i]);
    }
    for (int i = 0; i < routine->variable_count; i++) {
        const struct variable *variable =
            &evaluator->program->variables[routine->first_variable + i];
        evaluator->memory.variables[routine->first_variable + i] =
            i < routine->parameter_count ? wrapped_to(variable->type, values[i])
                                         : variable->initial;
    }
    obey(evaluator, routine->body);
    return wrapped_to(routine->type, evaluator->returned);
}

static int64_t value_of(struct evaluator *evaluator, struct tree *tree)
{
    struct tree *const *children = tree->children;
    switch (tree->kind) {
    case TREE_NUMBER:
        return tree->number;
    case TREE_BINARY:
        return value_of_binary(evaluator, tree);
    case TREE_COMPARISON:
        return compare(evaluator, tree);
    case TREE_LOGICAL:
        return tree->spelling[0] == '&'
                   ? value_of(evaluator, children[0]) && value_of(evaluator, children[1])
                   : value_of(evaluator, children[0]) || value_of(evaluator, children[1]);
    case TREE_CHOICE:
        return wrapped_to(tree->type,
                          value_of(evaluator, children[value_of(evaluator, children[2]) == 0]));
    case TREE_CAST:
        return wrapped_to(tree->type, value_of(evaluator, children[0]));
    case TREE_CALL:
        return value_of_call(evaluator, tree->index, children);
    default:
        return *place_of(evaluator, tree);
    }
}

static enum flow obey_from(struct evaluator *evaluator, struct tree *tree, size_t first)
{
    enum flow flow = GOES_ON;
    for (size_t i = first; i < tree->count && flow == GOES_ON; i++) {
        flow = obey(evaluator, tree->children[i]);
    }
    return flow;
}

static enum flow obey_loop(struct evaluator *evaluator, struct tree *tree)
{
    int64_t *counter = &evaluator->memory.variables[tree->index];
    *counter = tree->number;
    for (int turn = 0; turn < LOOP_TURNS; turn++) {
        const enum flow flow = obey(evaluator, tree->children[0]);
        if (flow == BREAKS || flow == RETURNS) {
            return flow == RETURNS ? RETURNS : GOES_ON;
        }
        *counter = wrapped_to(tree->type, *counter + tree->step);
    }
    return GOES_ON;
}

static enum flow obey_switch(struct evaluator *evaluator, struct tree *tree)
{
    const int64_t selector = value_of(evaluator, tree->children[0]);
    size_t arm = 1;
    while (arm + 1 < tree->count && tree->number + (int64_t)(arm - 1) * tree->step != selector) {
        arm++;
    }
    const enum flow flow = obey_from(evaluator, tree, arm);
    return flow == BREAKS ? GOES_ON : flow;
}

static void assign(struct evaluator *evaluator, struct tree *target, struct tree *source)
{
    const int64_t value = value_of(evaluator, source);
    *place_of(evaluator, target) = wrapped_to(target->type, value);
}

static void obey_step(struct evaluator *evaluator, struct tree *tree)
{
    int64_t *stepped = place_of(evaluator, tree->children[1]);
    const int64_t old = *stepped;
    int64_t result = 0;
    if (!tree->is_tamed && !calculate(tree, old, 1, &result)) {
        tree->is_tamed = evaluator->has_tamed = true;
    }
    *stepped = tree->is_tamed ? old : wrapped_to(tree->type, result);
    *place_of(evaluator, tree->children[0]) = wrapped_to(tree->children[0]->type, old);
}

static enum flow obey(struct evaluator *evaluator, struct tree *tree)
{
    struct tree *const *children = tree->children;
    switch (tree->kind) {
    case TREE_BLOCK:
        return obey_from(evaluator, tree, 0);
    case TREE_ASSIGN:
        assign(evaluator, children[0], children[1]);
        return GOES_ON;
    case TREE_UPDATE:
        assign(evaluator, children[0]->children[0], children[0]);
        return GOES_ON;
    case TREE_STEP:
        obey_step(evaluator, tree);
        return GOES_ON;
    case TREE_POINT:
        evaluator->memory.variables[tree->index] = value_of(evaluator, children[0]) & 3;
        return GOES_ON;
    case TREE_IF:
        if (value_of(evaluator, children[0]) != 0) {
            return obey(evaluator, children[1]);
        }
        return obey_from(evaluator, tree, 2);
    case TREE_LOOP:
        return obey_loop(evaluator, tree);
    case TREE_SWITCH:
        return obey_switch(evaluator, tree);
    case TREE_RETURN:
        evaluator->returned = value_of(evaluator, children[0]);
        return RETURNS;
    default:
        return tree->kind == TREE_BREAK ? BREAKS : CONTINUES;
    }
}

struct memory evaluate_program(struct random_program *program)
{
    struct evaluator evaluator;
    do {
        evaluator = (struct evaluator){.program = program, .memory = program->initial};
        const int64_t result = value_of_call(&evaluator, program->routine_count - 1, NULL);
        evaluator.memory.variables[0] = wrapped_to(program->variables[0].type, result);
    } while (evaluator.has_tamed);

    /* An overflow among constants is an error even where it is never reached. */
    for (size_t i = 0; i < program->tree_count; i++) {
        struct tree *tree = &program->trees[i];
        tree->is_tamed |=
            tree->kind == TREE_BINARY && !tree->has_run && strchr("+-*/%", *tree->spelling) != NULL;
    }
    return evaluator.memory;
}
