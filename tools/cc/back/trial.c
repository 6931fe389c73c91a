/* Loads, stores and addressing, with what they cost and what they leave in the registers. */
#include "tools/cc/back/trial.h"

enum {
    TIME_COST = 2,     /* of any instruction, so that the faster of two equally short ways wins */
    DISTANT_COST = 35, /* an operand that may or may not be within reach of one word */
    LONGEST_DISPLACEMENT = 0xFF,
};

unsigned choose(struct trial *trial, unsigned alternatives)
{
    trial->alternatives[trial->choice_count] = alternatives;
    return trial->answers[trial->choice_count++];
}

bool contents_hold(const struct contents *contents, struct operand operand)
{
    for (size_t i = 0; i < contents->count; i++) {
        if (same_operand(contents->items[i], operand)) {
            return true;
        }
    }
    return false;
}

void contents_add(struct contents *contents, struct operand operand)
{
    if (operand.is_volatile || operand.kind == OPERAND_NONE || contents_hold(contents, operand)) {
        return;
    }
    contents->count -= contents->count == CONTENTS_LIMIT;
    contents->items[contents->count++] = operand;
}

bool holds(const struct trial *trial, enum machine_register which, struct operand operand)
{
    return contents_hold(&trial->state.registers[which], operand);
}

void forget(struct machine_state *state, struct operand changed)
{
    for (size_t which = 0; which < 2; which++) {
        struct contents *contents = &state->registers[which];
        size_t kept = 0;
        for (size_t i = 0; i < contents->count; i++) {
            if (!may_change(changed, contents->items[i])) {
                contents->items[kept++] = contents->items[i];
            }
        }
        contents->count = kept;
    }
}

struct operand value_of_temp(const struct trial *trial, uint32_t temp)
{
    return trial->aliases[temp].kind != OPERAND_NONE ? trial->aliases[temp] : temp_operand(temp);
}

/* Masks of low or high bits, single bits and their complements are in page zero. */
static bool is_standard_constant(uint16_t number)
{
    const uint16_t complement = (uint16_t)~number;
    return (number & (number + 1)) == 0 || (complement & (complement + 1)) == 0 ||
           (number & (number - 1)) == 0 || (complement & (complement - 1)) == 0;
}

static bool may_be_distant(const struct instruction *instruction)
{
    const struct operand operand = instruction->left;
    if (operand.symbol != NULL) {
        return true;
    }
    if (operand.kind == OPERAND_MEMORY) {
        return operand.number > LONGEST_DISPLACEMENT;
    }
    const bool is_immediate = machine_operation(instruction->operation)->immediate != NULL &&
                              word_fits_delta(operand.number);
    return is_number(operand) && !is_immediate && !is_standard_constant(operand.number);
}

static void charge_for_store(struct trial *trial, uint32_t temp)
{
    if (temp != NO_TEMP && (trial->state.unread & unread_bit(temp)) != 0) {
        trial->state.unread &= ~unread_bit(temp);
        trial->cost += WORD_COST + TIME_COST;
    }
}

void put(struct trial *trial, struct instruction instruction)
{
    const unsigned writes = machine_operation(instruction.operation)->writes;
    trial->has_failed |= trial->q_is_taken && instruction.operation == OP_LDQ;
    trial->cost += WORD_COST + TIME_COST + (may_be_distant(&instruction) ? DISTANT_COST : 0);
    charge_for_store(trial, instruction.left.base);
    charge_for_store(trial, instruction.left.index);
    if ((writes & USES_A) != 0) {
        trial->state.registers[REGISTER_A].count = 0;
    }
    if ((writes & USES_Q) != 0) {
        trial->state.registers[REGISTER_Q].count = 0;
    }
    trial->code[trial->code_count++] = instruction;
}

void put_plain(struct trial *trial, enum operation operation)
{
    put(trial, (struct instruction){.operation = operation});
}

static bool lives_in_i(const struct trial *trial, uint32_t temp)
{
    return temp != NO_TEMP && trial->function->homes[temp].kind == HOME_INDEX;
}

static void index_by_q(struct trial *trial, struct instruction *instruction, struct operand value)
{
    trial->has_failed |= trial->q_is_taken && !holds(trial, REGISTER_Q, value);
    load(trial, REGISTER_Q, value);
    instruction->by_q = true;
}

static void index_by(struct trial *trial, struct instruction *instruction, uint32_t temp)
{
    if (lives_in_i(trial, temp)) {
        instruction->left.index = temp;
    } else {
        index_by_q(trial, instruction, value_of_temp(trial, temp));
    }
}

static void go_through(const struct trial *trial, struct instruction *instruction, uint32_t pointer)
{
    instruction->left = value_of_temp(trial, pointer);
    instruction->indirect = true;
}

/* pointer + index. An index may be negative, so it is never the word that is gone through. */
static void address_by_sum(struct trial *trial, struct instruction *instruction,
                           struct operand place)
{
    if (choose(trial, 2) == 0) {
        go_through(trial, instruction, place.base);
        index_by(trial, instruction, place.index);
        return;
    }
    index_by_q(trial, instruction, value_of_temp(trial, place.base));
    if (lives_in_i(trial, place.index)) {
        instruction->left.index = place.index;
    } else {
        trial->has_failed |= trial->q_is_taken;
        reference(trial, OP_ADQ, value_of_temp(trial, place.index));
    }
}

/* pointer + number. In 32K mode a negative word in the instruction would be taken as indirect. */
static void address_by_offset(struct trial *trial, struct instruction *instruction,
                              struct operand place)
{
    const bool can_displace = place.number < WORD_SIGN;
    if (can_displace && (lives_in_i(trial, place.base) || choose(trial, 2) == 0)) {
        index_by(trial, instruction, place.base);
        trial->cost += place.number == 0;
        return;
    }
    if (place.number != 0) {
        index_by_q(trial, instruction, constant(place.number));
        trial->cost++;
    }
    go_through(trial, instruction, place.base);
}

void reference(struct trial *trial, enum operation operation, struct operand operand)
{
    struct instruction instruction = {.operation = operation, .left = operand};
    if (operand.kind == OPERAND_MEMORY) {
        instruction.left.base = instruction.left.index = NO_TEMP;
        if (operand.base != NO_TEMP && operand.index != NO_TEMP) {
            address_by_sum(trial, &instruction, operand);
        } else if (operand.base != NO_TEMP) {
            address_by_offset(trial, &instruction, operand);
        } else if (operand.index != NO_TEMP) {
            index_by(trial, &instruction, operand.index);
        }
        instruction.left.is_volatile = operand.is_volatile;
    }
    put(trial, instruction);
}

void load(struct trial *trial, enum machine_register which, struct operand operand)
{
    struct contents *registers = trial->state.registers;
    if (operand.kind == OPERAND_NONE || holds(trial, which, operand)) {
        return;
    }
    const enum machine_register other = which == REGISTER_A ? REGISTER_Q : REGISTER_A;
    if (holds(trial, other, operand) && !(is_number(operand) && word_fits_delta(operand.number))) {
        put_plain(trial, which == REGISTER_A ? OP_TRQ_A : OP_TRA_Q);
        registers[which] = registers[other];
        return;
    }
    reference(trial, which == REGISTER_A ? OP_LDA : OP_LDQ, operand);
    contents_add(&registers[which], operand);
}

void store(struct trial *trial, enum machine_register which, struct operand place)
{
    const enum operation operation = which == REGISTER_A ? OP_STA : OP_STQ;
    if (place.kind == OPERAND_NONE) {
        return;
    }
    if (is_temp(place)) {
        trial->code[trial->code_count++] = (struct instruction){operation, .result = place};
        trial->state.unread |= unread_bit(place.base);
    } else {
        trial->q_is_taken = which == REGISTER_Q;
        reference(trial, operation, place);
    }
    forget(&trial->state, place);
    contents_add(&trial->state.registers[which], place);
    trial->cost += which == REGISTER_Q;
}
