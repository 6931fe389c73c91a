#include "emu/machine/translator/x86_encoding.h"

enum {
    PREFIX_16_BITS = 0x66,
    REX = 0x40,
    REX_64_BITS = 0x08,

    MODE_OFFSET_8 = 0x40,
    MODE_OFFSET_32 = 0x80,
    MODE_REGISTER = 0xC0,
    INDEX_BYTE_FOLLOWS = 4,
    RELATIVE_TO_CODE = 5,

    OPCODE_PUSH = 0x50,
    OPCODE_POP = 0x58,
    OPCODE_MOVE_CONSTANT = 0xB8,
    OPCODE_RETURN = 0xC3,
    OPCODE_JUMP = 0xE9,
    OPCODE_JUMP_IF = 0x0F80,
};

struct x86_operand x86_register(enum x86_register name)
{
    return (struct x86_operand){.base = name, .index = RSP};
}

struct x86_operand x86_member(enum x86_register base, size_t offset)
{
    return (struct x86_operand){
        .in_memory = true, .base = base, .index = RSP, .offset = (uint32_t)offset};
}

static void put_byte(struct host_code *code, unsigned byte)
{
    code->bytes[code->used++] = (uint8_t)byte;
}

void x86_number(struct host_code *code, uint32_t number, unsigned bytes)
{
    for (unsigned at = 0; at < bytes; at++) {
        put_byte(code, number >> 8 * at);
    }
}

/* The prefixes, which hold the high bit of each register's number, and the opcode. */
static void put_opcode(struct host_code *code, enum x86_size size, unsigned opcode, unsigned r,
                       struct x86_operand m)
{
    unsigned rex = (size == BITS_64 ? REX_64_BITS : 0) | r / 8 << 2 | m.index / 8 << 1 | m.base / 8;
    if (size == BITS_16) {
        put_byte(code, PREFIX_16_BITS);
    }
    if (rex != 0) {
        put_byte(code, REX | rex);
    }
    if (opcode > UINT8_MAX) {
        put_byte(code, opcode >> 8);
    }
    put_byte(code, opcode);
}

void x86_emit(struct host_code *code, enum x86_size size, unsigned opcode, unsigned r,
              struct x86_operand m)
{
    put_opcode(code, size, opcode, r, m);
    if (!m.in_memory) {
        put_byte(code, MODE_REGISTER | r % 8 << 3 | m.base % 8);
        return;
    }
    bool is_near = m.offset <= INT8_MAX;
    unsigned mode = (is_near ? MODE_OFFSET_8 : MODE_OFFSET_32) | r % 8 << 3;
    if (m.index == RSP && m.base % 8 != INDEX_BYTE_FOLLOWS) {
        put_byte(code, mode | m.base % 8);
    } else {
        put_byte(code, mode | INDEX_BYTE_FOLLOWS);
        put_byte(code, m.index_shift << 6 | m.index % 8 << 3 | m.base % 8);
    }
    x86_number(code, m.offset, is_near ? 1 : 4);
}

static void put_with_register(struct host_code *code, unsigned opcode, enum x86_register name)
{
    put_opcode(code, BITS_32, opcode + name % 8, 0, x86_register(name));
}

void x86_move(struct host_code *code, enum x86_register to, enum x86_register from)
{
    if (to != from) {
        x86_emit(code, BITS_32, X86_LOAD, to, x86_register(from));
    }
}

void x86_move_constant(struct host_code *code, enum x86_register to, uint32_t number)
{
    put_with_register(code, OPCODE_MOVE_CONSTANT, to);
    x86_number(code, number, 4);
}

void x86_arithmetic(struct host_code *code, enum x86_size size, enum x86_arithmetic operation,
                    enum x86_register to, enum x86_register from)
{
    x86_emit(code, size, operation << 3 | 1, from, x86_register(to));
}

void x86_arithmetic_constant(struct host_code *code, enum x86_size size,
                             enum x86_arithmetic operation, enum x86_register to, uint32_t number)
{
    bool is_small = number <= INT8_MAX || (size == BITS_16 && number >= 0xFF80);
    unsigned full_bytes = size == BITS_16 ? 2 : 4;
    x86_emit(code, size, is_small ? X86_GROUP_SMALL : X86_GROUP_CONSTANT, operation,
             x86_register(to));
    x86_number(code, number, is_small ? 1 : full_bytes);
}

uint32_t x86_jump(struct host_code *code, enum x86_condition condition)
{
    unsigned opcode = condition == X86_ALWAYS ? OPCODE_JUMP : OPCODE_JUMP_IF + condition;
    put_with_register(code, opcode, RAX);
    x86_number(code, 0, 4);
    return code->used;
}

uint32_t x86_code_address(struct host_code *code, enum x86_register to)
{
    put_opcode(code, BITS_64, X86_ADDRESS_OF, to, x86_register(RAX));
    put_byte(code, to % 8 << 3 | RELATIVE_TO_CODE);
    x86_number(code, 0, 4);
    return code->used;
}

/* A jump is known by the place after it, from which its last four bytes count. */
void aim_jump(struct host_code *code, uint32_t jump, uint32_t place)
{
    struct host_code distance = {.bytes = code->bytes, .used = jump - 4};
    x86_number(&distance, place - jump, 4);
}

void x86_push(struct host_code *code, enum x86_register name)
{
    put_with_register(code, OPCODE_PUSH, name);
}

void x86_pop(struct host_code *code, enum x86_register name)
{
    put_with_register(code, OPCODE_POP, name);
}

void x86_return(struct host_code *code)
{
    put_byte(code, OPCODE_RETURN);
}
