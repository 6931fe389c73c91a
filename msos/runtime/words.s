* copy_words and fill_words, which cdc1700.h declares. The count is in I.

* Sixteen words a turn, with the first turn entered part way. Q runs along the target, and I is
* the distance to the source.
        NAM     copy_words
        ENT     copy_words
.target NUM     0
.last   NUM     0
.entry  NUM     0
copy_words NUM  0
        STA*    .target
        TCA     A
        AAQ     A
        LDQ-    I
        SQN     .some
        JMP*    (copy_words)
.some   STA-    I
        INQ     -1
        TRQ     A
        ADD*    .target
        STA*    .last
        TCQ     A
        AND     =N15                    the words that the first turn leaves out
        TCA     Q
        ADQ*    .target
        INQ     -1
        ALS     1
        ADD     =X.turn
        STA*    .entry
        JMP*    (.entry)
.turn
        LDA-    1,B
        STA-    1,Q
        LDA-    2,B
        STA-    2,Q
        LDA-    3,B
        STA-    3,Q
        LDA-    4,B
        STA-    4,Q
        LDA-    5,B
        STA-    5,Q
        LDA-    6,B
        STA-    6,Q
        LDA-    7,B
        STA-    7,Q
        LDA-    8,B
        STA-    8,Q
        LDA-    9,B
        STA-    9,Q
        LDA-    10,B
        STA-    10,Q
        LDA-    11,B
        STA-    11,Q
        LDA-    12,B
        STA-    12,Q
        LDA-    13,B
        STA-    13,Q
        LDA-    14,B
        STA-    14,Q
        LDA-    15,B
        STA-    15,Q
        LDA-    16,B
        STA-    16,Q
        INQ     16
        TRQ     A
        EOR*    .last
        SAZ     .copied
        JMP*    .turn
.copied JMP*    (copy_words)

* From the top down, four words a turn and then singly.
        NAM     fill_words
        ENT     fill_words
.value  NUM     0
fill_words NUM  0
        STQ*    .value
        LDQ-    I
        INA     -1
        STA-    I
        LDA*    .value
.four   INQ     -4
        SQM     .rest
        STA-    1,B
        STA-    2,B
        STA-    3,B
        STA-    4,B
        JMP*    .four
.rest   INQ     4
.one    INQ     -1
        SQM     .filled
        STA-    1,B
        JMP*    .one
.filled JMP*    (fill_words)
        END
