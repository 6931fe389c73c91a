* Arithmetic that compiled code calls for. The operands are in A and Q, and the result in A; a long
* has its high word in Q. None of these changes I.

* A + Q, modulo 65,536. With both below 8000 the adder is right as it is.
        NAM     add
        ENT     __add
__add   NUM     0
        SAM     .wide
        SQM     .wide
        AAQ     A
        JMP*    (__add)
.wide   TCA     A
        RTJ     __subtract
        TCA     A
        JMP*    (__add)

* A - Q, modulo 65,536. A borrow takes one more off, which shows in the lowest bit.
        NAM     subtract
        ENT     __subtract
.subtrahend NUM 0
__subtract NUM  0
        STQ*    .subtrahend
        EAQ     Q
        SUB*    .subtrahend
        EAQ     Q
        QLS     15
        SQP     .exact
        TCA     A
        INA     -1
        TCA     A
.exact  JMP*    (__subtract)

* A * Q, modulo 65,536. MUI takes the low 15 bits; a top bit adds the other's lowest, at the top.
        NAM     multiply
        ENT     __multiply
.tops   NUM     0
.factor NUM     0
__multiply NUM  0
        STA*    .factor
        ALS     15
        LAQ     A
        STA*    .tops
        TRQ     A
        ALS     15
        AND*    .factor
        EOR*    .tops
        AND     =N$8000
        STA*    .tops
        LDA     =N$7FFF
        LAQ     Q
        AND*    .factor
        STQ*    .factor
        MUI*    .factor
        EOR*    .tops
        JMP*    (__multiply)

* Two ints to their product as a long.
        NAM     multiply_wide
        ENT     __multiply_wide
.multiplier NUM 0
__multiply_wide NUM 0
        STQ*    .multiplier
        MUI*    .multiplier
        SQP     .positive
        RTJ     __increment32
.positive JMP*  (__multiply_wide)

* A / Q, unsigned, with the remainder in Q.
        NAM     divide
        ENT     __divide
.divisor NUM    0
__divide NUM    0
        STQ*    .divisor
        SQM     .large
        CLR     Q
        DVI*    .divisor
        JMP*    (__divide)
.large  TRA     Q
        SAP     .less
        SUB*    .divisor
        SAM     .less
        TRA     Q
        ENA     1
        JMP*    (__divide)
.less   ENA     0
        JMP*    (__divide)

        NAM     remainder
        ENT     __remainder
__remainder NUM 0
        RTJ     __divide
        TRQ     A
        JMP*    (__remainder)

* A shifted by Q places, by an instruction that is made for the purpose.
        NAM     shift_left
        ENT     __shift_left
__shift_left NUM 0
        ADQ     =N$0FE0                 LLS
        STQ*    .left
        CLR     Q
.left   NOP
        JMP*    (__shift_left)

        NAM     shift_right
        ENT     __shift_right
__shift_right NUM 0
        ADQ     =N$0F60                 LRS
        STQ*    .right
        CLR     Q
.right  NOP
        JMP*    (__shift_right)

        NAM     shift_signed
        ENT     __shift_signed
__shift_signed NUM 0
        ADQ     =N$0F40                 ARS
        STQ*    .signed
.signed NOP
        JMP*    (__shift_signed)

* The adder cannot count up to FFFF, so this counts the complement down.
        NAM     increment32
        ENT     __increment32
__increment32 NUM 0
        TCA     A
        SAZ     .carry
        INA     -1
        TCA     A
        JMP*    (__increment32)
.carry  TCQ     Q
        SQZ     .wrapped
        INQ     -1
        TCQ     Q
.wrapped JMP*   (__increment32)

        NAM     decrement32
        ENT     __decrement32
__decrement32 NUM 0
        SAZ     .borrow
        INA     -1
        JMP*    (__decrement32)
.borrow SET     A
        SQZ     .under
        INQ     -1
        JMP*    (__decrement32)
.under  SET     Q
        JMP*    (__decrement32)
        END
