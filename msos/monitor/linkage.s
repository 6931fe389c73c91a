* Interrupt entry and monitor linkage. linkage.h describes each entry.
        NAM     linkage
        ENT     program_registers,resume_program,idle,trap,monitor,dispatcher
        ENT     set_interrupt_mask,store_indexed,halt

        EQU     INDEX_I($FF),TRAP_0($100),TRAP_MONITOR(16),TRAP_DISPATCHER(17)

program_registers NUM 0
saved_q NUM     0
saved_i NUM     0
saved_overflow NUM 0
saved_p NUM     0
after_trap NUM  0

resume_program NUM 0
        LDA     =Xinterrupted
        STA*    after_trap
        LDA*    saved_p
        STA+    TRAP_0
        LDA*    saved_i
        STA-    INDEX_I
        SPF     0
        SOV     0
        LDA*    saved_overflow          7FFF if it was set, so that adding 1 sets it again
        INA     1
        LDA*    program_registers
        LDQ*    saved_q
        EXI     0

idle    NUM     0
        LDA     =Xwoken
        STA*    after_trap
        EIN     0
waiting JMP*    waiting
woken   LDA*    (trap)
        JMP*    (idle)

trap    NUM     0
        JMP*    (after_trap)
interrupted STA* program_registers
        RTJ*    save_rest
        LDQ*    trap
        INQ     -4
        LDA-    1,Q                     the first of the line's four words
        STA*    saved_p
        LDA*    (trap)
        JMP*    (resume_program)

monitor NUM     0
        IIN     0
        STA*    program_registers
        RTJ*    save_rest
        ENA     TRAP_MONITOR
        JMP*    (resume_program)

dispatcher IIN  0
        ENA     TRAP_DISPATCHER
        JMP*    (resume_program)

save_rest NUM   0
        STQ*    saved_q
        ENA     0
        SNO     keep_overflow
        LDA     =N$7FFF
keep_overflow STA* saved_overflow
        LDA-    INDEX_I
        STA*    saved_i
        JMP*    (save_rest)

set_interrupt_mask NUM 0
        TRA     M
        JMP*    (set_interrupt_mask)

store_indexed NUM 0
        INQ     -1
        STA-    1,Q
        JMP*    (store_indexed)

halt    NUM     0
        ENA     1
        SLS     0
halted  JMP*    halted

        END
