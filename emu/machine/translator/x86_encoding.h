/* The few x86-64 instruction formats that the back end uses. */
#ifndef EMU_MACHINE_TRANSLATOR_X86_ENCODING_H
#define EMU_MACHINE_TRANSLATOR_X86_ENCODING_H

#include "emu/machine/translator/back_end.h"

enum x86_register {
    RAX,
    RCX,
    RDX,
    RBX,
    RSP,
    RBP,
    RSI,
    RDI,
    R8,
    R9,
    R10,
    R11,
    R12,
    R13,
    R14,
    R15
};

enum x86_size {
    BITS_16 = 2,
    BITS_32 = 4, /* also for the opcodes that work on a byte */
    BITS_64 = 8,
};

/* Those above FF have two bytes. `r` is the register field, and `m` a register or memory. */
enum x86_opcode {
    X86_GROUP_CONSTANT = 0x81, /* m, constant; r is an enum x86_arithmetic */
    X86_GROUP_BYTE = 0x80,     /* the same for a byte */
    X86_GROUP_SMALL = 0x83,    /* the same with a signed byte */
    X86_TEST = 0x85,
    X86_STORE = 0x89,      /* m = r */
    X86_LOAD = 0x8B,       /* r = m */
    X86_ADDRESS_OF = 0x8D, /* r = &m */
    X86_GROUP_SHIFT = 0xC1,
    X86_STORE_CONSTANT = 0xC7,
    X86_TEST_BYTE = 0xF6,
    X86_GROUP_UNARY = 0xF7,
    X86_GROUP_JUMP = 0xFF,
    X86_MOVE_IF = 0x0F40, /* plus a condition */
    X86_SET_IF = 0x0F90,
    X86_MULTIPLY = 0x0FAF,
    X86_LOAD_BYTE = 0x0FB6,
    X86_LOAD_WORD = 0x0FB7,
};

enum x86_arithmetic {
    X86_ADD,
    X86_OR,
    X86_ADC,
    X86_SBB,
    X86_AND,
    X86_SUB,
    X86_XOR,
    X86_CMP
};

/* What the register field selects in the other groups. */
enum {
    X86_ROL = 0,
    X86_SHL = 4,
    X86_SHR = 5,
    X86_SAR = 7,
    X86_NOT = 2,
    X86_DIV = 6,
    X86_JMP = 4,
};

enum x86_condition {
    X86_OVERFLOW = 0x0,
    X86_ZERO = 0x4,
    X86_NOT_ZERO = 0x5,
    X86_SIGN = 0x8,
    X86_NO_SIGN = 0x9,
    X86_PARITY_EVEN = 0xA,
    X86_ALWAYS = 0x10,
};

struct x86_operand {
    bool in_memory;
    enum x86_register base;
    enum x86_register index; /* RSP for none */
    unsigned index_shift;
    uint32_t offset;
};

struct x86_operand x86_register(enum x86_register name);
struct x86_operand x86_member(enum x86_register base, size_t offset);

void x86_number(struct host_code *code, uint32_t number, unsigned bytes);
void x86_emit(struct host_code *code, enum x86_size size, unsigned opcode, unsigned r,
              struct x86_operand m);

void x86_move(struct host_code *code, enum x86_register to, enum x86_register from);
void x86_move_constant(struct host_code *code, enum x86_register to, uint32_t number);
void x86_arithmetic(struct host_code *code, enum x86_size size, enum x86_arithmetic operation,
                    enum x86_register to, enum x86_register from);
void x86_arithmetic_constant(struct host_code *code, enum x86_size size,
                             enum x86_arithmetic operation, enum x86_register to, uint32_t number);

/* Both return what aim_jump needs. The second loads the address that it is aimed at. */
uint32_t x86_jump(struct host_code *code, enum x86_condition condition);
uint32_t x86_code_address(struct host_code *code, enum x86_register to);

void x86_push(struct host_code *code, enum x86_register name);
void x86_pop(struct host_code *code, enum x86_register name);
void x86_return(struct host_code *code);

#endif
