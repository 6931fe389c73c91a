/*
 * Instruction selection: a beam search through each block for the cheapest way to code it, keeping
 * track of what A and Q hold. A block starts with what all the ways into it agree on.
 */
#include "tools/cc/back/trial.h"
#include "tools/cc/middle/liveness.h"
#include "tools/cc/middle/passes.h"

#include <string.h>

enum {
    BEAM_WIDTH = 6,
    BEAM_SPREAD = 2 * WORD_COST + WORD_COST / 2,
    LOOP_ATTEMPTS = 3,
};

/* The code for one intermediate instruction, and the way to it. */
struct step {
    const struct step *previous;
    size_t code_count;
    struct instruction *code;
};

struct candidate {
    struct machine_state state;
    int cost;
    const struct step *previous;
    size_t code_count;
    struct instruction code[TRIAL_CODE_LIMIT];
};

struct beam {
    struct candidate items[BEAM_WIDTH];
    size_t count;
};

struct block_choice {
    const struct step *last;
    struct machine_state at_start;
    struct machine_state at_end;
    bool is_done;
};

struct selector {
    struct function *function;
    struct liveness liveness;
    struct trial trial;
    struct block_choice *choices;
    struct beam beams[2];
};

static bool contents_within(const struct contents *part, const struct contents *whole)
{
    for (size_t i = 0; i < part->count; i++) {
        if (!contents_hold(whole, part->items[i])) {
            return false;
        }
    }
    return true;
}

static bool state_within(const struct machine_state *part, const struct machine_state *whole)
{
    return contents_within(&part->registers[0], &whole->registers[0]) &&
           contents_within(&part->registers[1], &whole->registers[1]);
}

static bool same_state(const struct machine_state *first, const struct machine_state *second)
{
    return first->unread == second->unread && state_within(first, second) &&
           state_within(second, first);
}

static void offer(struct beam *beam, const struct trial *trial, const struct step *previous)
{
    struct candidate *place = NULL;
    for (size_t i = 0; i < beam->count; i++) {
        struct candidate *rival = &beam->items[i];
        if (same_state(&rival->state, &trial->state)) {
            place = rival;
            break;
        }
        if (beam->count == BEAM_WIDTH && (place == NULL || rival->cost > place->cost)) {
            place = rival;
        }
    }
    if (place != NULL && place->cost <= trial->cost) {
        return;
    }
    place = place != NULL ? place : &beam->items[beam->count++];
    place->state = trial->state;
    place->cost = trial->cost;
    place->previous = previous;
    place->code_count = trial->code_count;
    memcpy(place->code, trial->code, trial->code_count * sizeof *trial->code);
}

/* Counts the answers up like an odometer. Returns false when all have been tried. */
static bool next_answers(struct trial *trial)
{
    for (size_t i = trial->choice_count; i-- > 0;) {
        if (++trial->answers[i] < trial->alternatives[i]) {
            return true;
        }
        trial->answers[i] = 0;
    }
    return false;
}

static const struct step *keep_step(struct workspace *work, const struct candidate *candidate)
{
    struct step *step = SCRATCH_ARRAY(work, struct step, 1);
    *step = (struct step){candidate->previous, candidate->code_count,
                          SCRATCH_ARRAY(work, struct instruction, candidate->code_count)};
    memcpy(step->code, candidate->code, step->code_count * sizeof *step->code);
    return step;
}

static void extend(struct selector *selector, const struct candidate *from,
                   const struct instruction *instruction, const struct temp_list *dying,
                   struct beam *next)
{
    struct trial *trial = &selector->trial;
    const struct step *previous = keep_step(selector->function->work, from);
    do {
        trial->state = from->state;
        trial->cost = from->cost;
        trial->has_failed = trial->q_is_taken = false;
        trial->code_count = trial->choice_count = 0;
        try_instruction(trial, instruction);
        if (trial->has_failed) {
            continue;
        }
        for (size_t i = 0; i < dying->count; i++) {
            forget(&trial->state, temp_operand(dying->items[i]));
            trial->state.unread &= ~unread_bit(dying->items[i]);
        }
        offer(next, trial, previous);
    } while (next_answers(trial));
}

/* For each instruction, the temporaries that it names for the last time. */
static struct temp_list *find_deaths(struct selector *selector, struct block *block)
{
    struct temp_list *deaths =
        SCRATCH_ARRAY(selector->function->work, struct temp_list, block->code.count);
    start_at_end(&selector->liveness, block);
    for (size_t i = block->code.count; i-- > 0;) {
        struct instruction *instruction = &block->code.items[i];
        for (size_t k = 0; k < 2 * operand_count(instruction); k++) {
            const struct operand *operand = operand_at(instruction, k / 2);
            const uint32_t temp = k % 2 == 0 ? operand->base : operand->index;
            if (temp != NO_TEMP && !set_has(selector->liveness.live, temp)) {
                deaths[i].items[deaths[i].count++] = temp;
            }
        }
        step_back(&selector->liveness, instruction);
    }
    return deaths;
}

static uint64_t temps_held(const struct machine_state *state)
{
    uint64_t held = 0;
    for (size_t which = 0; which < 2; which++) {
        for (size_t i = 0; i < state->registers[which].count; i++) {
            const struct operand item = state->registers[which].items[i];
            held |= is_temp(item) ? unread_bit(item.base) : 0;
        }
    }
    return held;
}

/* How well a register suits the first use that a block makes of its value: 0 if it makes none. */
static int suitability(const struct selector *selector, const struct block *block, size_t which,
                       struct operand value)
{
    struct instruction *instruction = block->code.items;
    while (instruction->operation == OP_NOTHING) {
        instruction++;
    }
    for (size_t i = 0; i < operand_count(instruction); i++) {
        const struct operand operand = *operand_at(instruction, i);
        const uint32_t address = operand.index != NO_TEMP ? operand.index : operand.base;
        if (same_operand(operand, value)) {
            return 1;
        }
        if (operand.kind == OPERAND_MEMORY && address != NO_TEMP &&
            same_operand(value_of_temp(&selector->trial, address), value)) {
            return which == REGISTER_Q ? 2 : 1;
        }
    }
    return 0;
}

/* With a guess at what the state that it leaves will cost or save the blocks that follow. */
static int final_cost(const struct selector *selector, const struct block *block,
                      const struct candidate *candidate)
{
    const struct machine_state *state = &candidate->state;
    int cost =
        candidate->cost + WORD_COST / 2 * __builtin_popcountll(state->unread & ~temps_held(state));
    for (size_t i = 0; i < block->targets.count && i < 2; i++) {
        for (size_t which = 0; which < 2; which++) {
            int best = 0;
            for (size_t k = 0; k < state->registers[which].count; k++) {
                const int suits = suitability(selector, block->targets.items[i], which,
                                              state->registers[which].items[k]);
                best = suits > best ? suits : best;
            }
            cost -= best * WORD_COST / 4;
        }
    }
    return cost;
}

static void select_block(struct selector *selector, struct block *block)
{
    struct block_choice *choice = &selector->choices[block->number];
    const struct temp_list *deaths = find_deaths(selector, block);
    struct beam *beam = &selector->beams[0];
    struct beam *next = &selector->beams[1];
    beam->count = 1;
    beam->items[0] = (struct candidate){.state = choice->at_start};
    for (size_t i = 0; i < block->code.count; i++) {
        int least = beam->items[0].cost;
        for (size_t k = 1; k < beam->count; k++) {
            least = beam->items[k].cost < least ? beam->items[k].cost : least;
        }
        next->count = 0;
        for (size_t k = 0; k < beam->count; k++) {
            if (beam->items[k].cost <= least + BEAM_SPREAD) {
                extend(selector, &beam->items[k], &block->code.items[i], &deaths[i], next);
            }
        }
        struct beam *finished = beam;
        beam = next;
        next = finished;
    }
    const struct candidate *best = &beam->items[0];
    for (size_t k = 1; k < beam->count; k++) {
        if (final_cost(selector, block, &beam->items[k]) < final_cost(selector, block, best)) {
            best = &beam->items[k];
        }
    }
    choice->last = keep_step(selector->function->work, best);
    choice->at_end = best->state;
    choice->is_done = true;
}

static struct machine_state state_on_way(const struct selector *selector, const struct block *from,
                                         const struct block *to)
{
    const struct block_choice *choice = &selector->choices[from->number];
    struct machine_state state = choice->at_end;
    const enum operation ending = choice->last->code[choice->last->code_count - 1].operation;
    if ((ending == OP_SAZ || ending == OP_SQZ) && from->targets.items[1] != to) {
        contents_add(&state.registers[ending == OP_SQZ], constant(0));
    }
    return state;
}

static void keep_common(struct contents *contents, const struct contents *other,
                        const uint64_t *live)
{
    size_t kept = 0;
    for (size_t i = 0; i < contents->count; i++) {
        const struct operand item = contents->items[i];
        if (contents_hold(other, item) && (item.base == NO_TEMP || set_has(live, item.base)) &&
            (item.index == NO_TEMP || set_has(live, item.index))) {
            contents->items[kept++] = item;
        }
    }
    contents->count = kept;
}

/* A jump back counts with what it left on the last attempt; there is nothing to go by on the first.
 */
static struct machine_state state_at_start(const struct selector *selector,
                                           const struct block *block)
{
    struct machine_state state = {0};
    const uint64_t *live = live_at_start(&selector->liveness, block);
    for (size_t i = 0; i < block->sources.count; i++) {
        const struct block *source = block->sources.items[i];
        if (!selector->choices[source->number].is_done) {
            return (struct machine_state){0};
        }
        const struct machine_state arriving = state_on_way(selector, source, block);
        state = i == 0 ? arriving : state;
        keep_common(&state.registers[0], &arriving.registers[0], live);
        keep_common(&state.registers[1], &arriving.registers[1], live);
        state.unread |= arriving.unread;
    }
    state.unread &= temps_held(&state);
    return state;
}

static void select_blocks(struct selector *selector)
{
    for (size_t i = 0; i < selector->function->blocks.count; i++) {
        struct block *block = selector->function->blocks.items[i];
        if (i > 0) {
            selector->choices[i].at_start = state_at_start(selector, block);
        }
        select_block(selector, block);
    }
}

/* Whether the ways into each loop leave all that its start assumed; or, if `exactly`, no more. */
static bool loops_agree(const struct selector *selector, bool exactly)
{
    for (size_t i = 0; i < selector->function->blocks.count; i++) {
        const struct block *block = selector->function->blocks.items[i];
        if (!is_loop_head(block)) {
            continue;
        }
        const struct machine_state offered = state_at_start(selector, block);
        const struct machine_state *assumed = &selector->choices[i].at_start;
        if (!state_within(assumed, &offered) || (exactly && !state_within(&offered, assumed))) {
            return false;
        }
    }
    return true;
}

/* Tries again with what each loop left in the registers, and keeps the first code if that fails. */
static void improve_loops(struct selector *selector)
{
    if (loops_agree(selector, true)) {
        return;
    }
    const size_t bytes = selector->function->blocks.count * sizeof *selector->choices;
    void *first =
        memcpy(scratch_allocate(selector->function->work, 1, bytes), selector->choices, bytes);
    for (int attempt = 0; attempt < LOOP_ATTEMPTS; attempt++) {
        select_blocks(selector);
        if (loops_agree(selector, false)) {
            return;
        }
    }
    selector->choices = first;
}

/* A selected call still reads the arguments that are not in registers, and nothing else. */
static void trim_call(struct instruction *jump)
{
    struct call *call = jump->call;
    call->high_result = no_operand();
    if (jump->by_q) {
        call->callee = (struct operand){.kind = OPERAND_MEMORY};
    }
    for (size_t i = 0; i < call->arguments.count && i < REGISTER_ARGUMENTS; i++) {
        call->arguments.items[i] = no_operand();
    }
}

static void install_code(struct function *function, struct block *block, const struct step *last)
{
    size_t count = 0;
    for (const struct step *step = last; step != NULL; step = step->previous) {
        count += step->code_count;
    }
    block->code.items = NEW_ARRAY(function->work, struct instruction, count);
    block->code.count = block->code.capacity = count;
    for (const struct step *step = last; step != NULL; step = step->previous) {
        count -= step->code_count;
        memcpy(block->code.items + count, step->code, step->code_count * sizeof *step->code);
    }
    for (size_t i = 0; i < block->code.count; i++) {
        if (block->code.items[i].call != NULL) {
            trim_call(&block->code.items[i]);
        }
    }
}

void select_instructions(struct function *function, const struct operand *aliases)
{
    struct selector *selector = SCRATCH_ARRAY(function->work, struct selector, 1);
    selector->function = function;
    selector->liveness = analyse_liveness(function);
    selector->choices = SCRATCH_ARRAY(function->work, struct block_choice, function->blocks.count);
    struct trial *trial = &selector->trial;
    *trial = (struct trial){.function = function, .aliases = aliases};
    for (size_t i = 0; i < REGISTER_ARGUMENTS && passed_parameter(function, i) != NULL; i++) {
        store(trial, (enum machine_register)i, temp_operand(passed_parameter(function, i)->temp));
    }
    const struct trial arrival = *trial;
    selector->choices[0].at_start = arrival.state;
    select_blocks(selector);
    improve_loops(selector);
    for (size_t i = 0; i < function->blocks.count; i++) {
        install_code(function, function->blocks.items[i], selector->choices[i].last);
    }
    for (size_t i = 0; i < arrival.code_count; i++) {
        insert_instruction(function, function->blocks.items[0], i, arrival.code[i]);
    }
}
