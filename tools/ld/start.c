/* The code that a program begins with: it fills page zero, and calls main or overlay_main. */
#include "tools/ld/link.h"

#include "msos/include/low_core.h"
#include "tools/as/assembler.h"

#include <string.h>

bool start_is_generated(const struct link *link)
{
    return link->options->kind != PROGRAM_BARE || link->input->starts_at_main;
}

void keep_start_symbols(struct link *link)
{
    if (link->options->kind == PROGRAM_OVERLAY) {
        keep_symbol(link, global_symbol(link, "overlay_main"), "an overlay starts there");
    } else if (start_is_generated(link)) {
        keep_symbol(link, global_symbol(link, "main"), "the program starts there");
    }
    if (link->options->kind == PROGRAM_JOB) {
        keep_symbol(link, global_symbol(link, link->input->exit_routine), "it ends an MSOS job");
    }
}

static bool needs_filling(const struct link *link)
{
    const bool is_in_image =
        link->options->kind == PROGRAM_BARE && link->origin < CORE_SYSTEM_CELLS;
    return link->filled_cells.count > 0 && !is_in_image;
}

/* A loop for each run of neighbouring cells. */
static const char *filling_loops(struct link *link)
{
    const struct filled_cell *cells = link->filled_cells.items;
    const char *text = "";
    for (size_t first = 0, count = 1; first < link->filled_cells.count; first += count) {
        for (count = 1; first + count < link->filled_cells.count && count < DELTA_REACH; count++) {
            if (cells[first + count].address != cells[first].address + count) {
                break;
            }
        }
        text = work_format(link->work,
                           "%s ENQ %zu\n"
                           ".L%zu LDA .values+%zu,Q\n STA- %u,Q\n INQ -1\n SQP .L%zu\n",
                           text, count - 1, first, first, cells[first].address, first);
    }
    return text;
}

/* A main that takes arguments finds that there are none. */
static const char *start_text(struct link *link, const char *filling)
{
    if (link->options->kind == PROGRAM_JOB) {
        return work_format(link->work,
                           " EXT main,%s\n"
                           "__start\n%s ENA 0\n ENQ %d\n RTJ main\n SAZ 1\n ENA 1\n RTJ %s\n",
                           link->input->exit_routine, filling, CORE_ZERO,
                           link->input->exit_routine);
    }
    if (link->options->kind == PROGRAM_BARE) {
        return work_format(link->work,
                           " EXT main\n__start\n%s CLR A,Q\n RTJ main\n SLS\n JMP* *-1\n", filling);
    }
    if (*filling == '\0') {
        return " EXT overlay_main,program_end\n ADC overlay_main,program_end\n";
    }
    /* Later calls go straight to overlay_main, and find the variables as they were left. */
    return work_format(link->work,
                       " EXT overlay_main,program_end\n"
                       ".header ADC __start,program_end\n"
                       "__start NUM 0\n%s"
                       " LDA =Xoverlay_main\n STA .header\n RTJ (.header)\n JMP (__start)\n",
                       filling);
}

static void append_cell_values(struct link *link, struct part *part)
{
    for (size_t i = 0; i < link->filled_cells.count; i++) {
        struct atom atom = {.item = part->atoms.items[0].item, .part = part, .kind = ITEM_WORD};
        atom.value = link->filled_cells.items[i].value;
        APPEND(link->work, part->atoms, atom);
    }
}

void add_start(struct link *link)
{
    if (!start_is_generated(link)) {
        return;
    }
    const char *filling = needs_filling(link) ? filling_loops(link) : "";
    const char *text = work_format(link->work, "%s.values\n", start_text(link, filling));
    add_object(link, assemble(link->work, "start-up", text, strlen(text)));
    resolve_parts(link);

    struct part *start = link->parts.items[link->parts.count - 1];
    keep_part(link, start);
    if (needs_filling(link)) {
        append_cell_values(link, start);
    }
    for (size_t i = link->parts.count - 1; i > 0; i--) {
        link->parts.items[i] = link->parts.items[i - 1];
    }
    link->parts.items[0] = start;
}
