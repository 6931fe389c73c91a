* INP and OUT for C. With a delta of 3 an internal reject lands on the NOP, and a reject after it.
        NAM     channel
        ENT     channel_out,channel_in

channel_out NUM 0
        OUT     3
        ENA     1
        JMP*    (channel_out)
        NOP
        ENA     0
        JMP*    (channel_out)

channel_in NUM  0
        TRA     Q
        ENA     0
        INP     1
        NOP
        JMP*    (channel_in)

        END
