* The change of turns between a program and SMX. Both call it as void smx_switch(link).
* Each has all the programs' cells of page zero, so those are exchanged with what the other
* side left in them, and so is the place to go on from. Every address form is spelt out,
* so that the linker makes no use of a cell here.
        NAM     smx_switch
        ENT     smx_switch,smx_resume

* The cells are 70 to B2 and C5 to E5: three rows of 33, and one more.
        EQU     ROW(33),ROW_1($70),ROW_2($91),LAST($B2),ROW_3($C5),INDEX($FF)

smx_switch NUM  0
        ENA     0
        STA-    INDEX
next    LDA-    ROW_1,I
        LDQ*    row_1,I
        STA*    row_1,I
        STQ-    ROW_1,I
        LDA-    ROW_2,I
        LDQ*    row_2,I
        STA*    row_2,I
        STQ-    ROW_2,I
        LDA-    ROW_3,I
        LDQ*    row_3,I
        STA*    row_3,I
        STQ-    ROW_3,I
        RAO-    INDEX
        LDA-    INDEX
        INA     -ROW
        SAZ     1
        JMP*    next

        LDA-    LAST
        LDQ*    last
        STA*    last
        STQ-    LAST
        LDA*    smx_switch
        LDQ*    smx_resume
        STA*    smx_resume
        STQ*    smx_switch
        JMP*    (smx_switch)

smx_resume NUM  0
last    NUM     0
row_1   BZS     ROW
row_2   BZS     ROW
row_3   BZS     ROW
        END
