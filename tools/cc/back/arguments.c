/*
 * The first two words of a call's arguments travel in A and Q. By the standard convention the third
 * is in I and the rest in the first frame cells. A function whose callers are all known takes them
 * wherever it keeps them, and is not sent those that it does not use.
 */
#include "tools/cc/back/back.h"
#include "tools/cc/middle/liveness.h"
#include "tools/cc/middle/passes.h"

static struct home standard_home(size_t index)
{
    if (index == REGISTER_ARGUMENTS) {
        return (struct home){HOME_INDEX, 0};
    }
    return (struct home){HOME_CELL, (unsigned)(index - REGISTER_ARGUMENTS - 1)};
}

static void keep_used_arguments(struct call *call, const struct function *callee)
{
    size_t kept = 0;
    for (size_t i = 0; i < call->arguments.count; i++) {
        if (!callee->parameters.items[i].is_unused) {
            call->arguments.items[kept++] = call->arguments.items[i];
        }
    }
    call->arguments.count = kept;
}

void drop_unused_arguments(struct function *function)
{
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        const struct function *callee = direct_callee(walk.instruction);
        if (callee != NULL) {
            keep_used_arguments(walk.instruction->call, callee);
        }
    }
    remove_dead_code(function);
    const struct liveness liveness = analyse_liveness(function);
    for (size_t i = 0; i < function->parameters.count; i++) {
        struct parameter *parameter = &function->parameters.items[i];
        parameter->is_unused =
            !has_unseen_callers(function) &&
            !set_has(live_at_start(&liveness, function->blocks.items[0]), parameter->temp);
    }
}

const struct parameter *passed_parameter(const struct function *function, size_t index)
{
    for (size_t i = 0; i < function->parameters.count; i++) {
        if (!function->parameters.items[i].is_unused && index-- == 0) {
            return &function->parameters.items[i];
        }
    }
    return NULL;
}

static struct operand fixed_temp(struct function *function, struct home home)
{
    const struct operand temp = new_temp(function);
    function->homes[temp.base] = home;
    return temp;
}

static void receive_standard_parameters(struct function *function)
{
    for (size_t i = REGISTER_ARGUMENTS; i < function->parameters.count; i++) {
        struct parameter *parameter = &function->parameters.items[i];
        const struct operand arrival = fixed_temp(function, standard_home(i));
        insert_instruction(function, function->blocks.items[0], 0,
                           move_instruction(temp_operand(parameter->temp), arrival));
        parameter->temp = arrival.base;
    }
}

/* As soon as the value is there, which leaves the registers free for the first two arguments. */
static size_t earliest_place(const struct function *function, const struct block *block, size_t at,
                             struct operand value)
{
    for (; at > 0; at--) {
        const struct instruction *earlier = &block->code.items[at - 1];
        const bool receives =
            is_temp(earlier->left) && function->homes[earlier->left.base].kind != HOME_NONE;
        if (earlier->call != NULL || receives || disturbs(earlier, value) ||
            (!is_temp(value) && has_effect(earlier))) {
            break;
        }
    }
    return at;
}

static struct operand destination(struct function *function, const struct function *callee,
                                  size_t index)
{
    if (callee == NULL || has_unseen_callers(callee)) {
        return fixed_temp(function, standard_home(index));
    }
    const struct home home = callee->homes[passed_parameter(callee, index)->temp];
    if (home.kind == HOME_PRIVATE) {
        return (struct operand){.kind = OPERAND_MEMORY,
                                .symbol = callee->private_words.items[home.number]};
    }
    return fixed_temp(function, home);
}

static void send_arguments(struct function *function, struct walk *walk)
{
    struct call *call = walk->instruction->call;
    const struct function *callee = direct_callee(walk->instruction);
    for (size_t i = REGISTER_ARGUMENTS; i < call->arguments.count; i++) {
        const struct operand value = call->arguments.items[i];
        const struct operand place = destination(function, callee, i);
        const size_t at = earliest_place(function, walk->block, walk->next++ - 1, value);
        insert_instruction(function, walk->block, at, move_instruction(place, value));
        call->arguments.items[i] = is_temp(place) ? place : no_operand();
    }
}

void place_arguments(struct function *function)
{
    size_t temps = function->temp_count + function->parameters.count + 1;
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        temps += walk.instruction->call != NULL ? walk.instruction->call->arguments.count : 0;
    }
    function->homes = NEW_ARRAY(function->work, struct home, temps);
    if (has_unseen_callers(function)) {
        receive_standard_parameters(function);
    }
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        if (walk.instruction->call != NULL) {
            send_arguments(function, &walk);
        }
    }
}
