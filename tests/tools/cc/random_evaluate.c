/* What a random program means, by C's rules for a 16-bit int. It shares nothing with the compiler.
 */
#include "tests/tools/cc/random_program.h"

#include <string.h>

enum {
    NO_LABEL = -1,
};

enum flow {
    GOES_ON,
    BREAKS,
    CONTINUES,
    RETURNS,
    JUMPS,
};

struct evaluator {
    struct random_program *program;
    struct memory memory;
    struct buffer structs; /* the value of a struct is where its members lie in this */
    int64_t returned;
    int fuel;
    int sought; /* the label that a goto is on its way to, or NO_LABEL */
    bool has_tamed;
};

int64_t wrapped_to(enum value_type type, int64_t value)
{
    switch (type) {
    case AN_INT:
        return (value & 0xFFFF) == 0x8000 ? INT16_MAX : ((value + 0x8000) & 0xFFFF) - 0x8000;
    case AN_UNSIGNED:
        return value & 0xFFFF;
    case A_LONG:
        return ((value + 0x80000000) & 0xFFFFFFFF) - 0x80000000;
    case AN_UNSIGNED_LONG:
        return value & 0xFFFFFFFF;
    default:
        return value;
    }
}

static int64_t value_of(struct evaluator *evaluator, struct tree *tree);
static enum flow obey(struct evaluator *evaluator, struct tree *tree);

static int64_t *variable_at(struct evaluator *evaluator, int index)
{
    return &evaluator->memory.cells[variable_cell(index)];
}

static int64_t *place_of(struct evaluator *evaluator, struct tree *tree)
{
    int64_t *cells = evaluator->memory.cells;
    switch (tree->kind) {
    case TREE_ELEMENT:
        return &cells[element_cell(tree->type, value_of(evaluator, tree->children[0]) & 7)];
    case TREE_POINTED: {
        const int64_t index = (value_of(evaluator, tree->children[0]) & 3) - LOWEST_POINTED;
        return &cells[*variable_at(evaluator, tree->index) + index * SLOT];
    }
    case TREE_TARGET:
        return &cells[*variable_at(evaluator, tree->index)];
    case TREE_MEMBER:
        return place_of(evaluator, tree->children[0]) + tree->type;
    default:
        return variable_at(evaluator, tree->index);
    }
}

static int64_t fetch(struct evaluator *evaluator, const int64_t *place, enum value_type type)
{
    if (type != A_STRUCT) {
        return *place;
    }
    const size_t start = evaluator->structs.length;
    buffer_append(&evaluator->structs, place, SLOT * sizeof *place);
    return (int64_t)start;
}

static void store(struct evaluator *evaluator, int64_t *place, enum value_type type, int64_t value)
{
    if (type == A_STRUCT) {
        memcpy(place, evaluator->structs.bytes + value, SLOT * sizeof *place);
    } else {
        *place = wrapped_to(type, value);
    }
}

static void initialise(struct evaluator *evaluator, int index)
{
    const struct variable *variable = &evaluator->program->variables[index];
    int64_t *slot = memset(variable_at(evaluator, index), 0, SLOT * sizeof *slot);
    *slot = variable->kind <= A_COUNTER ? variable->initial
                                        : element_cell(variable->type, variable->initial);
}

/* An int is in ones' complement, where a negative number's bits are those of one less. */
static int64_t combine_bits(struct tree *tree, int64_t left, int64_t right)
{
    const char sign = tree->spelling[0];
    const bool is_int = tree->type == AN_INT;
    tree->has_negative_bits |= is_int && (left < 0 || right < 0);
    left -= is_int && left < 0;
    right -= is_int && right < 0;
    const int64_t bits = sign == '&' ? left & right : sign == '|' ? left | right : left ^ right;
    return bits + (is_int && bits < 0);
}

/* Returns false where C leaves the result open. */
static bool calculate(struct tree *tree, int64_t left, int64_t right, int64_t *result)
{
    const char sign = tree->spelling[0];
    const int count = (int)(right & (tree->type < A_LONG ? 15 : 31));
    const bool is_signed = tree->type == AN_INT || tree->type == A_LONG;
    if ((strchr("/%", sign) != NULL && (right == 0 || (left == INT32_MIN && right == -1))) ||
        (sign == '<' && left < 0)) {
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
        *result = tree->type == AN_INT ? left / (1 << count) : left >> count;
        break;
    default:
        *result = combine_bits(tree, left, right);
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
    const enum value_type type = sides[sides[0]->type < sides[1]->type]->type;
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
        const int index = routine->first_variable + i;
        const struct variable *variable = &evaluator->program->variables[index];
        if (i >= routine->parameter_count) {
            initialise(evaluator, index);
        } else if (variable->kind == A_POINTER) {
            *variable_at(evaluator, index) = values[i];
        } else {
            store(evaluator, variable_at(evaluator, index), variable->type, values[i]);
        }
    }
    const int callers_fuel = evaluator->fuel;
    evaluator->fuel = GOTO_FUEL;
    while (obey(evaluator, routine->body) == JUMPS) {
    }
    evaluator->fuel = callers_fuel;
    return wrapped_to(routine->type, evaluator->returned);
}

static int64_t value_of_literal(struct evaluator *evaluator, struct tree *tree)
{
    int64_t members[SLOT] = {0};
    for (size_t i = 0; i < tree->count; i++) {
        members[i] = wrapped_to((enum value_type)i, value_of(evaluator, tree->children[i]));
    }
    return fetch(evaluator, members, A_STRUCT);
}

static int64_t value_of_member(struct evaluator *evaluator, struct tree *tree)
{
    int64_t members[SLOT];
    store(evaluator, members, A_STRUCT, value_of(evaluator, tree->children[0]));
    return members[tree->type];
}

static int64_t value_of_distance(struct evaluator *evaluator, const struct tree *tree)
{
    const enum value_type pointed = evaluator->program->variables[tree->index].type;
    const int64_t cells =
        *variable_at(evaluator, tree->index) - element_cell(pointed, tree->number);
    return wrapped_to(tree->type, cells / SLOT * evaluator->program->spacing[pointed]);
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
    case TREE_LITERAL:
        return value_of_literal(evaluator, tree);
    case TREE_MEMBER:
        return value_of_member(evaluator, tree);
    case TREE_DISTANCE:
        return value_of_distance(evaluator, tree);
    case TREE_ADDRESS:
        return place_of(evaluator, children[0]) - evaluator->memory.cells;
    default:
        return fetch(evaluator, place_of(evaluator, tree), tree->type);
    }
}

static bool holds_label(const struct tree *tree, int label)
{
    bool holds = tree->kind == TREE_LABEL && tree->index == label;
    for (size_t i = 0; i < tree->count && !holds; i++) {
        holds = holds_label(tree->children[i], label);
    }
    return holds;
}

static bool is_seeking(const struct evaluator *evaluator)
{
    return evaluator->sought != NO_LABEL;
}

static enum flow obey_from(struct evaluator *evaluator, struct tree *tree, size_t first)
{
    enum flow flow = GOES_ON;
    for (size_t i = first; i < tree->count && flow == GOES_ON; i++) {
        flow = obey(evaluator, tree->children[i]);
    }
    return flow;
}

static enum flow obey_if(struct evaluator *evaluator, struct tree *tree)
{
    const bool holds = is_seeking(evaluator) ? holds_label(tree->children[1], evaluator->sought)
                                             : value_of(evaluator, tree->children[0]) != 0;
    return holds ? obey(evaluator, tree->children[1]) : obey_from(evaluator, tree, 2);
}

static enum flow obey_loop(struct evaluator *evaluator, struct tree *tree)
{
    const struct variable *variable = &evaluator->program->variables[tree->index];
    const int64_t end = wrapped_to(tree->type, loop_end_of(variable));
    int64_t *counter = variable_at(evaluator, tree->index);
    *counter = is_seeking(evaluator) ? *counter : variable->initial;
    do {
        const enum flow flow = obey(evaluator, tree->children[0]);
        if (flow != GOES_ON && flow != CONTINUES) {
            return flow == BREAKS ? GOES_ON : flow;
        }
        *counter = wrapped_to(tree->type, *counter + variable->step);
    } while (loop_wraps(variable) ? *counter != end : (end - *counter) * variable->step > 0);
    return GOES_ON;
}

static enum flow obey_switch(struct evaluator *evaluator, struct tree *tree)
{
    const int64_t selector =
        is_seeking(evaluator) ? tree->number : value_of(evaluator, tree->children[0]);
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
    if (target != source) {
        store(evaluator, place_of(evaluator, target), target->type, value);
    }
}

static void trace(struct evaluator *evaluator, int64_t value)
{
    const unsigned old = evaluator->memory.trace;
    evaluator->memory.trace = (uint16_t)((old << 1 | old >> 15) ^ (uint64_t)value);
}

static void obey_walk(struct evaluator *evaluator, struct tree *tree)
{
    int64_t *pointer = variable_at(evaluator, tree->index);
    if (*pointer < element_cell(tree->type, LOWEST_POINTED + 3)) {
        const int64_t value = evaluator->memory.cells[*pointer];
        *pointer += SLOT;
        store(evaluator, place_of(evaluator, tree->children[0]), tree->children[0]->type, value);
    }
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
    if (is_seeking(evaluator) && !holds_label(tree, evaluator->sought)) {
        return GOES_ON;
    }
    switch (tree->kind) {
    case TREE_BLOCK:
        return obey_from(evaluator, tree, 0);
    case TREE_ASSIGN:
        assign(evaluator, children[0], children[tree->count - 1]);
        return GOES_ON;
    case TREE_UPDATE:
        assign(evaluator, children[0]->children[0], children[0]);
        return GOES_ON;
    case TREE_STEP:
        obey_step(evaluator, tree);
        return GOES_ON;
    case TREE_POINT:
        *variable_at(evaluator, tree->index) =
            element_cell(tree->type, LOWEST_POINTED + (value_of(evaluator, children[0]) & 3));
        return GOES_ON;
    case TREE_WALK:
        obey_walk(evaluator, tree);
        return GOES_ON;
    case TREE_AIM:
        *variable_at(evaluator, tree->index) = value_of(evaluator, children[0]);
        return GOES_ON;
    case TREE_TRACE:
        trace(evaluator, value_of(evaluator, children[0]));
        return GOES_ON;
    case TREE_LABEL:
        evaluator->sought = NO_LABEL;
        return GOES_ON;
    case TREE_GOTO:
        evaluator->sought = evaluator->fuel-- > 0 ? tree->index : NO_LABEL;
        return is_seeking(evaluator) ? JUMPS : GOES_ON;
    case TREE_IF:
        return obey_if(evaluator, tree);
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
        evaluator =
            (struct evaluator){.program = program, .memory = program->initial, .sought = NO_LABEL};
        for (int i = 0; i < program->routines[0].first_variable; i++) {
            initialise(&evaluator, i);
        }
        const int64_t result = value_of_call(&evaluator, program->routine_count - 1, NULL);
        *variable_at(&evaluator, 0) = wrapped_to(program->variables[0].type, result);
        buffer_free(&evaluator.structs);
    } while (evaluator.has_tamed);

    /* An overflow among constants is an error even where it is never reached. */
    for (size_t i = 0; i < program->tree_count; i++) {
        struct tree *tree = &program->trees[i];
        tree->is_tamed |=
            tree->kind == TREE_BINARY && !tree->has_run && strchr("+-*/%", *tree->spelling) != NULL;
    }
    return evaluator.memory;
}
