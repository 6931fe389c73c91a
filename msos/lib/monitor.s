* Monitor linkage for C. Every request goes through INDIR, so that its list can be a struct.
        NAM     monitor
        ENT     monitor_request,monitor_await,monitor_q

        EQU     MONITOR($F4),DISPATCHER($EA),INDIR($6000)

monitor_q NUM   0

monitor_request NUM 0
        STA*    list
        CLR     A,Q
        RTJ-    (MONITOR)
        ADC     INDIR
list    NUM     0
        STQ*    monitor_q
        JMP*    (monitor_request)

monitor_await NUM 0
        TRA     Q
        LDA     =Xcompleted
        STA-    1,Q
        TRQ     A
        RTJ*    monitor_request
        JMP-    (DISPATCHER)
completed JMP*  (monitor_await)

        END
