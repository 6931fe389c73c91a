#include "tests/tools/cc/random_program.h"

#include <inttypes.h>

static const char *const type_names[] = {"int", "unsigned", "long", "unsigned long"};

struct printer {
    const struct random_program *program;
    struct buffer *text;
};

static void print_tree(const struct printer *printer, const struct tree *tree);

static void print_number(struct buffer *text, enum number_type type, int64_t number)
{
    static const char *const suffixes[] = {"", "U", "L", "UL"};
    if (number == INT32_MIN) {
        buffer_printf(text, "(-2147483647L - 1)");
    } else {
        buffer_printf(text, number < 0 ? "(%" PRId64 "%s)" : "%" PRId64 "%s", number,
                      suffixes[type]);
    }
}

/* @0 to @7 are the children, @t the type, @n its number, @i the index and @s the spelling. */
static void print_as(const struct printer *printer, const struct tree *tree, const char *pattern)
{
    for (; *pattern != '\0'; pattern++) {
        if (*pattern != '@') {
            buffer_append_byte(printer->text, (uint8_t)*pattern);
        } else if (*++pattern == 't' || *pattern == 's') {
            buffer_printf(printer->text, "%s",
                          *pattern == 't' ? type_names[tree->type] : tree->spelling);
        } else if (*pattern == 'n' || *pattern == 'i') {
            buffer_printf(printer->text, "%d", *pattern == 'n' ? (int)tree->type : tree->index);
        } else {
            print_tree(printer, tree->children[*pattern - '0']);
        }
    }
}

static const char *binary_pattern(const struct tree *tree, bool is_update)
{
    if (tree->is_tamed) {
        return tree->type < A_LONG ? "(@t)((unsigned)@0 + (unsigned)@1)"
                                   : "(@t)((unsigned long)@0 + (unsigned long)@1)";
    }
    if (tree->spelling[1] == '\0') {
        return is_update ? "@0 @s= @1" : "(@0 @s @1)";
    }
    if (tree->type < A_LONG) {
        return is_update ? "@0 @s= (unsigned)@1 & 15" : "(@0 @s ((unsigned)@1 & 15))";
    }
    return is_update ? "@0 @s= (unsigned)@1 & 31" : "(@0 @s ((unsigned)@1 & 31))";
}

static void print_call(const struct printer *printer, const struct tree *tree)
{
    print_as(printer, tree, tree->number != 0 ? "pointer@i(" : "f@i(");
    for (size_t i = 0; i < tree->count; i++) {
        buffer_printf(printer->text, "%s", i > 0 ? ", " : "");
        print_tree(printer, tree->children[i]);
    }
    if (tree->index % 3 == 0) {
        print_as(printer, tree, tree->count > 0 ? ", 0" : "0");
    }
    buffer_printf(printer->text, ")");
}

static void print_loop(const struct printer *printer, const struct tree *tree)
{
    const int64_t end = tree->number + LOOP_TURNS * tree->step;
    const bool wraps = wrapped_to(tree->type, end) != end;
    print_as(printer, tree, "for (v@i = ");
    print_number(printer->text, tree->type, tree->number);
    print_as(printer, tree, wraps ? "; v@i != " : tree->step > 0 ? "; v@i < " : "; v@i > ");
    print_number(printer->text, tree->type, wrapped_to(tree->type, end));
    print_as(printer, tree, tree->step > 0 ? "; v@i++) @0" : "; --v@i) @0");
}

static void print_switch(const struct printer *printer, const struct tree *tree)
{
    print_as(printer, tree, "switch (@0) {\n");
    for (size_t arm = 1; arm < tree->count; arm++) {
        if (arm + 1 < tree->count) {
            buffer_printf(printer->text, "case %" PRId64 ": ",
                          tree->number + (int64_t)(arm - 1) * tree->step);
        } else {
            buffer_printf(printer->text, "default: ");
        }
        print_tree(printer, tree->children[arm]);
    }
    buffer_printf(printer->text, "}\n");
}

static void print_pointing(const struct printer *printer, const struct tree *tree)
{
    const struct variable *pointer = &printer->program->variables[tree->index];
    struct tree typed = *tree;
    typed.type = pointer->type;
    print_as(printer, &typed,
             pointer->kind == AN_ARRAY_POINTER ? "v@i = array@n + ((unsigned)@0 & 3);\n"
                                               : "v@i = &records[(unsigned)@0 & 3];\n");
}

static void print_tree(const struct printer *printer, const struct tree *tree)
{
    static const char *const patterns[] = {
        [TREE_VARIABLE] = "v@i",
        [TREE_ELEMENT] = "array@n[(unsigned)@0 & 7]",
        [TREE_POINTED] = "v@i[(int)((unsigned)@0 & 3)]",
        [TREE_MEMBER] = "records[(unsigned)@0 % 4].m@n",
        [TREE_POINTED_MEMBER] = "v@i->m@n",
        [TREE_COMPARISON] = "(@0 @s @1)",
        [TREE_LOGICAL] = "(@0 @s @1)",
        [TREE_CHOICE] = "(@2 ? @0 : @1)",
        [TREE_CAST] = "(@t)@0",
        [TREE_ASSIGN] = "@0 = @1;\n",
        [TREE_BREAK] = "break;\n",
        [TREE_CONTINUE] = "continue;\n",
        [TREE_RETURN] = "return @0;\n",
    };
    switch (tree->kind) {
    case TREE_NUMBER:
        print_number(printer->text, tree->type, tree->number);
        break;
    case TREE_BINARY:
        print_as(printer, tree, binary_pattern(tree, false));
        break;
    case TREE_UPDATE:
        print_as(printer, tree->children[0], tree->children[0]->is_tamed ? "@0 = " : "");
        print_as(printer, tree->children[0], binary_pattern(tree->children[0], true));
        buffer_printf(printer->text, ";\n");
        break;
    case TREE_CALL:
        print_call(printer, tree);
        break;
    case TREE_BLOCK:
        buffer_printf(printer->text, "{\n");
        for (size_t i = 0; i < tree->count; i++) {
            print_tree(printer, tree->children[i]);
        }
        buffer_printf(printer->text, "}\n");
        break;
    case TREE_STEP:
        print_as(printer, tree,
                 tree->is_tamed ? "{ @t old = @1; @0 = old; }\n"
                                : "{ @t old = @1@s; @0 = old; }\n");
        break;
    case TREE_POINT:
        print_pointing(printer, tree);
        break;
    case TREE_IF:
        print_as(printer, tree, tree->count == 2 ? "if (@0) @1" : "if (@0) @1 else @2");
        break;
    case TREE_LOOP:
        print_loop(printer, tree);
        break;
    case TREE_SWITCH:
        print_switch(printer, tree);
        break;
    default:
        print_as(printer, tree, patterns[tree->kind]);
    }
}

static void print_variable(const struct printer *printer, int index)
{
    const struct variable *variable = &printer->program->variables[index];
    const struct tree tree = {.type = variable->type, .index = index};
    print_as(printer, &tree,
             variable->kind <= A_COUNTER          ? "@t v@i = "
             : variable->kind == AN_ARRAY_POINTER ? "@t *v@i = array@n + "
                                                  : "struct record *v@i = records + ");
    print_number(printer->text, variable->type, variable->initial);
    buffer_printf(printer->text, ";\n");
}

/* A function that is called through a pointer has a type of its own, or it might seem recursive. */
static void print_parameters(const struct printer *printer, int index)
{
    const struct routine *routine = &printer->program->routines[index];
    for (int i = 0; i < routine->parameter_count; i++) {
        const int variable = routine->first_variable + i;
        buffer_printf(printer->text, "%s%s v%d", i > 0 ? ", " : "",
                      type_names[printer->program->variables[variable].type], variable);
    }
    if (index % 3 == 0) {
        buffer_printf(printer->text, "%sstruct tag%d *tag",
                      routine->parameter_count > 0 ? ", " : "", index);
    }
}

static void print_routine(const struct printer *printer, int index)
{
    const struct routine *routine = &printer->program->routines[index];
    buffer_printf(printer->text, "%s f%d(", type_names[routine->type], index);
    print_parameters(printer, index);
    buffer_printf(printer->text, ")\n{\n");
    for (int i = routine->parameter_count; i < routine->variable_count; i++) {
        print_variable(printer, routine->first_variable + i);
    }
    print_tree(printer, routine->body);
    buffer_printf(printer->text, "}\n%s (*pointer%d)(", type_names[routine->type], index);
    print_parameters(printer, index);
    buffer_printf(printer->text, ") = f%d;\n", index);
}

static void print_aggregates(const struct random_program *program, struct buffer *text)
{
    buffer_printf(
        text, "struct record { int m0; unsigned m1; long m2; unsigned long m3; } records[] = {");
    for (int i = 0; i < RECORDS * NUMBER_TYPES; i++) {
        const enum number_type type = (enum number_type)(i % NUMBER_TYPES);
        print_number(text, type, program->initial.records[i / NUMBER_TYPES][type]);
        buffer_printf(text, ",");
    }
    for (int type = 0; type < NUMBER_TYPES; type++) {
        buffer_printf(text, "};\n%s array%d[] = {", type_names[type], type);
        for (int i = 0; i < ELEMENTS; i++) {
            print_number(text, (enum number_type)type, program->initial.arrays[type][i]);
            buffer_printf(text, ",");
        }
    }
    buffer_printf(text, "};\n");
}

void print_program(const struct random_program *program, struct buffer *text)
{
    const struct printer printer = {program, text};
    print_aggregates(program, text);
    for (int i = 0; i < program->routines[0].first_variable; i++) {
        print_variable(&printer, i);
    }
    for (int i = 0; i < program->routine_count; i++) {
        print_routine(&printer, i);
    }
    const int last = program->routine_count - 1;
    buffer_printf(text, "int main(void) { v0 = f%d(%s); }\n", last, last % 3 == 0 ? "0" : "");
}
